-- Lists as sets and as tables.
import Data.List (isInfixOf, nub, (\\))

main :: IO ()
main = do
  let squares = nub [n * n `mod` 3001 | n <- [1 .. 3000 :: Int]]
      table = zip squares [0 :: Int ..]
  print (length ([1 .. 2000] \\ squares))
  print (sum [position | n <- [1 .. 2000], Just position <- [lookup n table]])
  print (length (filter (`isInfixOf` concatMap show squares) (map show [1000 .. 1100 :: Int])))
