-- | The Report's array library.
module Array (module Data.Array) where

import Data.Array
