-- Pipelines over long ranges.
main :: IO ()
main = do
  print (sum (map (^ 2) (filter odd [1 .. 500000 :: Integer])))
  print (length (takeWhile (< 1000000) (map (* 2) [1 :: Int ..])))
  print (last (zip [1 .. 500000 :: Int] (cycle "ab")))
