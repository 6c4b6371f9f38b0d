-- | Ways round what keeps state threads apart.
module Control.Monad.ST.Unsafe where

import System.IO.Unsafe
import Thih.ST

unsafeIOToST :: IO a -> ST s a
unsafeIOToST = ST

unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO = threadAction

unsafeInterleaveST, unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeInterleaveST = ST . unsafeInterleaveIO . threadAction
unsafeDupableInterleaveST = unsafeInterleaveST
