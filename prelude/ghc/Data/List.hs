-- | Operations on lists.
module Data.List
  ( module Thih.Lists
  , uncons, singleton, intercalate, subsequences, permutations, scanl', iterate', mapAccumL, mapAccumR
  , dropWhileEnd, stripPrefix, isSubsequenceOf, sortOn
  ) where

import Data.Traversable (mapAccumL, mapAccumR)
import Thih.Lists

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : rest) = Just (x, rest)

singleton :: a -> [a]
singleton x = [x]

intercalate :: [a] -> [[a]] -> [a]
intercalate separator parts = concat (intersperse separator parts)

-- | In the order of binary counting, with the first element as the lowest bit.
subsequences :: [a] -> [[a]]
subsequences items = [] : filled items
  where
    filled [] = []
    filled (x : rest) = [x] : [chosen | later <- filled rest, chosen <- [later, x : later]]

-- | In GHC's order: all that leave the list alone from some position on come before the others.
permutations :: [a] -> [[a]]
permutations items = items : moving [] items
  where
    moving _ [] = []
    moving passed (pivot : fixed) = concatMap inserted (permutations passed) ++ moving (pivot : passed) fixed
      where
        inserted [] = []
        inserted front@(x : rest) = (pivot : front ++ fixed) : map (x :) (inserted rest)

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f start items = foldr (\ !x later -> x : later) [] (scanl f start items)

iterate' :: (a -> a) -> a -> [a]
iterate' next x = let !later = next x in x : iterate' next later

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd skip (x : rest)
  | skip x, null kept = []
  | otherwise = x : kept
  where
    kept = dropWhileEnd skip rest

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix prefix items = if isPrefixOf prefix items then Just (drop (length prefix) items) else Nothing

isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf (x : rest) items = case dropWhile (not . (x ==)) items of
  [] -> False
  _ : later -> isSubsequenceOf rest later

-- | Computes each key once.
sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key items = map snd (sortBy (\(a, _) (b, _) -> compare a b) [(k, x) | x <- items, let !k = key x])
