import System.IO
import Test.HUnit

tests = TestList
  [ "sum" ~: 1 ~=? 2
  , TestCase (print (1 `div` 0))
  , "x:y" ~: [TestCase (assertBool "no" False), "fine" ~: (return True :: IO Bool), False ~? "untrue"]
  , TestCase (assertEqual "letters" "a" "b")
  ]

main = do
  print (testCaseCount tests, map showPath (testCasePaths tests))
  (final, _) <- runTestText (putTextToHandle stdout False) tests
  print final
  runTestTTAndExit tests
