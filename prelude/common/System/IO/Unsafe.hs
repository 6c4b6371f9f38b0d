-- | Actions that are performed when their results are needed.
module System.IO.Unsafe where

import Thih.Primitive

unsafePerformIO, unsafeDupablePerformIO :: IO a -> a
unsafePerformIO = primPerformIO
unsafeDupablePerformIO = primPerformIO

-- | The result is made anew each time that this is performed.
unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = return action >>= \each -> return (primPerformIO each)

unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO = primFixIO
