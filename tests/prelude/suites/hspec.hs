import Test.Hspec
import Test.Hspec.QuickCheck
import Test.QuickCheck
import Control.Exception

main = hspec $ do
  describe "lists" $ do
    it "reverses" $ reverse [1,2] `shouldBe` [2,1]
    it "is wrong" $ reverse [1,2] `shouldBe` [1,2]
    context "inner" $ do
      it "bool" False
      it "throws" $ evaluate (head []) `shouldThrow` anyException
      it "does not throw" $ evaluate 1 `shouldThrow` anyArithException
      it "throws other" $ evaluate (1 `div` 0) `shouldThrow` anyErrorCall
      it "throws pred" $ evaluate (errorWithoutStackTrace "a") `shouldThrow` errorCall "b"
      it "raises" $ (1 `div` 0) `shouldBe` 1
      it "later" pending
      it "later too" $ pendingWith "why"
      xit "off" True
    prop "holds" $ \x -> x == (x :: Int)
    prop "fails" $ \x -> (x :: ()) /= x
    prop "fails with should" $ \() -> 1 `shouldBe` 2
    prop "gives up" $ \() -> False ==> True
  it "satisfies" $ 1 `shouldSatisfy` even
  it "not" $ 1 `shouldNotBe` 1
  it "notsat" $ 1 `shouldNotSatisfy` odd
  it "contain" $ "abc" `shouldContain` "x"
  it "notcontain" $ "abc" `shouldNotContain` "b"
  it "start" $ "abc" `shouldStartWith` "x"
  it "end" $ "abc" `shouldEndWith` "x"
  it "match" $ [1,2] `shouldMatchList` [2,3]
  describe "some hooks" $ beforeAll (5 <$ putStrLn "once") $ afterAll print $ after_ (putStrLn "after") $ do
    it "passes the value" (`shouldBe` (5 :: Int))
    beforeWith (return . show) $ describe "changed" $ it "is text" (== "6")
  modifyMaxSuccess (const 3) $ prop "is brief" $ \b -> b || not b
