{-# LANGUAGE RoleAnnotations #-}

-- | State threads that go only as far as their results are needed.
module Control.Monad.ST.Lazy (ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO) where

import Control.Monad
import Control.Monad.Fix
import Thih.Primitive
import Thih.ST (RealWorld, threadAction)
import qualified Thih.ST as Strict

-- | To evaluate a token is to perform all the steps before it.
newtype ST s a = ST (() -> (a, ()))
type role ST nominal representational

after :: () -> ST s a -> (a, ())
after token (ST step) = step token

instance Functor (ST s) where fmap = liftM
instance Applicative (ST s) where {pure x = ST (\token -> (x, token)); (<*>) = ap}
instance Monad (ST s) where
  first >>= rest = ST (\token -> let (x, next) = after token first in after next (rest x))
instance MonadFail (ST s) where fail = errorWithoutStackTrace
instance MonadFix (ST s) where mfix = fixST

runST :: (forall s. ST s a) -> a
runST thread = fst (after () thread)

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\token -> let result = after token (f (fst result)) in result)

strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST step = ST (\token -> primPerformIO (primEvaluate token >> fmap (, ()) (threadAction step)))

lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST thread = Strict.ST $ do
  start <- return ()
  (x, end) <- primEvaluate (after start thread)
  x <$ primEvaluate end

stToIO :: ST RealWorld a -> IO a
stToIO = threadAction . lazyToStrictST
