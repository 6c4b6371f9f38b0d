import Test.Tasty
import Test.Tasty.HUnit
import Test.Tasty.QuickCheck

main = defaultMain $ testGroup "all"
  [ testCase "one" (1 @?= 1)
  , testGroup "inner group"
      [ testCase "wrong one" (1 @?= 2)
      , testCase "prefaced" (assertEqual "sum" 1 2)
      , testCase "raises" (print (1 `div` 0))
      , testCaseInfo "info" (return "said")
      , testCaseSteps "steps" (\step -> step "a" >> step "b")
      ]
  , withResource (return 7) (\_ -> return ()) (\resource -> testCase "resource" (resource >>= (@?= 7)))
  , localOption (QuickCheckTests 5) (testProperty "holds" (\x -> x == (x :: Int)))
  , after AllSucceed "holds" (testCase "follows" (return ()))
  , after AllSucceed "fails" (testCase "is skipped" (return ()))
  , testProperty "fails" (\() -> False)
  ]
