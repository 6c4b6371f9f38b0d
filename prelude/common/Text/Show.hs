-- | Showing values as text.
module Text.Show (Show (..), ShowS, shows, showChar, showString, showParen, showListWith) where

import Thih.Show (showCommas)

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith showItem items = showCommas '[' ']' (map showItem items)
