-- A quicksort of the textbooks beside the library's sort.
import Data.List (sort)

quicksort :: Ord a => [a] -> [a]
quicksort [] = []
quicksort (pivot : rest) = quicksort [x | x <- rest, x < pivot] ++ [pivot] ++ quicksort [x | x <- rest, x >= pivot]

main :: IO ()
main = print (quicksort numbers == sort numbers)
  where
    numbers = take 40000 (iterate (\n -> n * 48271 `mod` 2147483647) (1 :: Int))
