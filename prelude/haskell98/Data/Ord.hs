-- | Order.
module Data.Ord (Ord (..), Ordering (..), comparing) where

import Thih.Compare (comparing)
