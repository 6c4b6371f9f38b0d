-- | Mutable arrays of a state thread.
module Data.Array.ST (STArray, STUArray, module Data.Array.MArray, runSTArray, runSTUArray) where

import Control.Monad.ST (runST)
import Data.Array.MArray
import Thih.Array (Array)
import Thih.IArray (UArray (..))
import Thih.MArray
import Thih.ST

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray thread = runST (thread >>= \(STArray table) -> ST (freezeMutable table))

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray thread = UArray (runST (thread >>= \(STUArray table) -> ST (freezeMutable table)))
