-- Arrays, enumerations, local overloading and a derived newtype.
{-# LANGUAGE ExistentialQuantification, GeneralizedNewtypeDeriving #-}
import Data.Array
import Data.List (sortBy)
import Data.Ord (comparing)

data Suit = Clubs | Diamonds | Hearts | Spades deriving (Show, Read, Eq, Ord, Enum, Bounded, Ix)

newtype Score = Score Int deriving (Show, Eq, Ord, Num)

data Counter = forall s. Counter s (s -> s) (s -> Int)

distance :: Eq a => [a] -> [a] -> Int
distance xs ys = table ! (m, n)
  where
    (m, n) = (length xs, length ys)
    table = listArray ((0, 0), (m, n)) [cell i j | i <- [0 .. m], j <- [0 .. n]]
    cell i 0 = i
    cell 0 j = j
    cell i j = minimum [table ! (i - 1, j) + 1, table ! (i, j - 1) + 1, table ! (i - 1, j - 1) + cost]
      where cost = fromEnum (xs !! (i - 1) /= ys !! (j - 1))

main :: IO ()
main = do
  print (distance "kitten" "sitting", distance [Clubs ..] [Spades, Hearts ..])
  let tally = accumArray (+) 0 (minBound, maxBound) (zip (read "[Hearts, Clubs,Hearts]") [1, 2, 3])
  print (tally // [(Spades, Score (-1))] :: Array Suit Score)
  print (sortBy (comparing (negate . snd)) (assocs tally))
  let twice x = x + x
      describe x = show x ++ "!"
  putStrLn (describe (twice (Score 2)) ++ describe (twice 1.5))
  print [look (step (step s)) | Counter s step look <- [Counter "" ('x' :) length, Counter 1 (* 3) id]]
