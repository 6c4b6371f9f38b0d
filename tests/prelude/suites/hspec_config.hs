import Test.Hspec
import Test.Hspec.QuickCheck
import Test.Hspec.Runner

main = hspecWith defaultConfig {configFastFail = True, configQuickCheckMaxSuccess = Just 4, configSkipPredicate = Just ((== "is left out") . snd)} $ do
  it "is not focused" False
  fdescribe "stops early" $ do
    it "is left out" False
    aroundAll (\examples -> examples 7) (it "shares" (== 7) >> it "again" (> 6))
    prop "holds" (\b -> b || not b)
    it "fails" (1 `shouldBe` 2)
    it "is never tried" True
