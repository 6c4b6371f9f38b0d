-- | Mutable state that no one outside its thread can see.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Control.Monad.Fix
import Thih.Primitive
import Thih.ST

runST :: (forall s. ST s a) -> a
runST thread = primPerformIO (threadAction thread)

fixST :: (a -> ST s a) -> ST s a
fixST = mfix

stToIO :: ST RealWorld a -> IO a
stToIO = threadAction
