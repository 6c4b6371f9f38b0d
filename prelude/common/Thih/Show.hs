-- | The class Show. It comes before Num, which is its subclass in Haskell 98.
module Thih.Show where

import Thih.Base
import Thih.Primitive

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x ""
  showList items = showCommas '[' ']' (map (showsPrec 0) items)

shows :: Show a => a -> ShowS
shows = showsPrec 0

showChar :: Char -> ShowS
showChar = (:)

showString :: String -> ShowS
showString = (++)

showParen :: Bool -> ShowS -> ShowS
showParen needed inside = if needed then \rest -> '(' : inside (')' : rest) else inside

-- | Parts between two brackets, with commas between them.
showCommas :: Char -> Char -> [ShowS] -> ShowS
showCommas open close parts rest = open : start parts
  where
    start [] = close : rest
    start (part : others) = part (continue others)
    continue [] = close : rest
    continue others = ',' : start others

instance Show Integer where
  showsPrec precedence n rest
    | primIntegerLt n 0, primIntGt precedence 6 = '(' : primIntegerShows n (')' : rest)
    | otherwise = primIntegerShows n rest
  show n = primIntegerShows n ""

instance Show Int where
  showsPrec precedence n rest = showsPrec precedence (primIntToInteger n) rest
  show n = primIntegerShows (primIntToInteger n) ""

instance Show a => Show [a] where
  showsPrec _ = showList
