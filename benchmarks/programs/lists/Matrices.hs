-- Multiplies matrices that are lists of rows.
import Data.List (transpose)

times :: [[Int]] -> [[Int]] -> [[Int]]
times a b = [[sum (zipWith (*) row column) `mod` 1000 | column <- columns] | row <- a]
  where
    columns = transpose b

main :: IO ()
main = print (sum (map sum (iterate (times start) start !! 8)))
  where
    start = [[i * j + 1 | j <- [1 .. 50]] | i <- [1 .. 50]]
