{-# LANGUAGE ParallelListComp, TemplateHaskell #-}
import Test.QuickCheck

prop_zip xs ys = [(x, y) | x <- xs | y <- ys] == zip xs ys

prop_false = once False

return []

prop_late = False

main = do
  print (map (takeWhile (/= ' ') . fst) $allProperties)
  print [(n, c, b) | n <- [1 ..], even n | c <- "abc" | b <- [True, False]]
  mapM (fmap isSuccess . quickCheckWithResult stdArgs {chatty = False} . snd) $allProperties >>= print
