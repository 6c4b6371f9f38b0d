import Test.Hspec
import Test.Hspec.QuickCheck
import Test.Hspec.Runner

main = hspecWith defaultConfig {configFastFail = True, configQuickCheckMaxSuccess = Just 4} $ do
  it "is not focused" False
  fdescribe "stops early" $ do
    prop "holds" (\b -> b || not b)
    it "fails" (1 `shouldBe` 2)
    it "is never tried" True
