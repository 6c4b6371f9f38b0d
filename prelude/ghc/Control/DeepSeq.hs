-- | Evaluating a value to its last part.
module Control.DeepSeq
  ( NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf, NFData1 (..), rnf1, NFData2 (..), rnf2
  ) where

import Control.Applicative
import Data.Array (Array, bounds)
import Data.Complex
import Data.Fixed (Fixed)
import Data.Functor.Identity
import Data.Int
import Data.IntMap (IntMap)
import Data.IntSet (IntSet)
import Data.IORef
import Data.List.NonEmpty (NonEmpty)
import Data.Map (Map, keys)
import Data.Monoid
import Data.Ord (Down (..))
import Data.Proxy
import Data.Ratio
import Data.Semigroup (Arg (..), Max, Min, Option, WrappedMonoid (..))
import qualified Data.Semigroup as Semigroup
import Data.STRef
import Data.Set (Set)
import Data.Tree (Tree)
import Data.Void
import Data.Word
import Numeric.Natural
import System.Exit
import Thih.DeepSeq.Class

infixr 0 $!!
infixl 4 <$!!>

deepseq :: NFData a => a -> b -> b
deepseq = seq . rnf

force :: NFData a => a -> a
force x = deepseq x x

($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = deepseq x (f x)

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> action = action >>= \x -> return $!! f x

rwhnf :: a -> ()
rwhnf x = seq x ()

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 = liftRnf2 rnf rnf

each :: Foldable t => (a -> ()) -> t a -> ()
each evaluate = foldr (seq . evaluate) ()

instance NFData1 [] where liftRnf = each
instance NFData1 Maybe where liftRnf = each
instance NFData1 NonEmpty where liftRnf = each
instance NFData1 Identity where liftRnf = each
instance NFData1 ZipList where liftRnf = each
instance NFData1 Down where liftRnf = each
instance NFData1 Sum where liftRnf = each
instance NFData1 Product where liftRnf = each
instance NFData1 Dual where liftRnf = each
instance NFData1 First where liftRnf = each
instance NFData1 Last where liftRnf = each
instance NFData1 Min where liftRnf = each
instance NFData1 Max where liftRnf = each
instance NFData1 Semigroup.First where liftRnf = each
instance NFData1 Semigroup.Last where liftRnf = each
instance NFData1 Option where liftRnf = each
instance NFData1 WrappedMonoid where liftRnf evaluate = evaluate . unwrapMonoid
instance NFData1 Ratio where liftRnf evaluate r = each evaluate [numerator r, denominator r]
instance NFData1 (STRef s) where liftRnf _ = rwhnf
instance NFData a => NFData1 (Const a) where liftRnf = liftRnf2 rnf
instance NFData i => NFData1 (Array i) where liftRnf = liftRnf2 rnf
instance NFData1 Proxy where liftRnf = each
instance NFData1 IORef where liftRnf _ = rwhnf
instance NFData a => NFData1 (Either a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 ((,) a) where liftRnf = liftRnf2 rnf
instance NFData1 Fixed where liftRnf _ = rwhnf
instance NFData a => NFData1 (Arg a) where liftRnf = liftRnf2 rnf
instance NFData2 Arg where liftRnf2 first second (Arg x y) = first x `seq` second y
instance NFData2 Array where liftRnf2 first second table = liftRnf2 first first (bounds table) `seq` each second table
instance NFData2 Const where liftRnf2 first _ = first . getConst
instance NFData2 STRef where liftRnf2 _ _ = rwhnf
instance NFData2 Either where liftRnf2 = either
instance NFData2 (,) where liftRnf2 first second (x, y) = first x `seq` second y

instance NFData () where rnf = rwhnf
instance NFData Bool where rnf = rwhnf
instance NFData Char where rnf = rwhnf
instance NFData Ordering where rnf = rwhnf
instance NFData Int where rnf = rwhnf
instance NFData Int8 where rnf = rwhnf
instance NFData Int16 where rnf = rwhnf
instance NFData Int32 where rnf = rwhnf
instance NFData Int64 where rnf = rwhnf
instance NFData Integer where rnf = rwhnf
instance NFData Natural where rnf = rwhnf
instance NFData Word where rnf = rwhnf
instance NFData Word8 where rnf = rwhnf
instance NFData Word16 where rnf = rwhnf
instance NFData Word32 where rnf = rwhnf
instance NFData Word64 where rnf = rwhnf
instance NFData Float where rnf = rwhnf
instance NFData Double where rnf = rwhnf
instance NFData Void where rnf = rwhnf
instance NFData All where rnf = rwhnf
instance NFData Any where rnf = rwhnf
instance NFData IntSet where rnf = rwhnf
instance NFData (a -> b) where rnf = rwhnf
instance NFData (IORef a) where rnf = rwhnf
instance NFData (Proxy a) where rnf = rwhnf

instance NFData a => NFData (Maybe a) where rnf = each rnf
instance NFData a => NFData (NonEmpty a) where rnf = each rnf
instance NFData a => NFData (Identity a) where rnf = each rnf
instance NFData a => NFData (ZipList a) where rnf = each rnf
instance NFData a => NFData (Complex a) where rnf = each rnf
instance NFData a => NFData (Down a) where rnf = each rnf
instance NFData a => NFData (Sum a) where rnf = each rnf
instance NFData a => NFData (Product a) where rnf = each rnf
instance NFData a => NFData (Dual a) where rnf = each rnf
instance NFData a => NFData (First a) where rnf = each rnf
instance NFData a => NFData (Last a) where rnf = each rnf
instance NFData a => NFData (Min a) where rnf = each rnf
instance NFData a => NFData (Max a) where rnf = each rnf
instance NFData a => NFData (Semigroup.First a) where rnf = rnf1
instance NFData a => NFData (Semigroup.Last a) where rnf = rnf1
instance NFData a => NFData (Option a) where rnf = rnf1
instance NFData a => NFData (WrappedMonoid a) where rnf = rnf1
instance NFData a => NFData (Set a) where rnf = each rnf
instance NFData a => NFData (IntMap a) where rnf = each rnf
instance NFData a => NFData (Tree a) where rnf = each rnf

instance NFData (STRef s a) where rnf = rwhnf
instance (NFData a, NFData b) => NFData (Arg a b) where rnf (Arg x y) = rnf (x, y)
instance NFData ExitCode where rnf code = rwhnf (code == code)
instance NFData a => NFData (Ratio a) where rnf r = rnf (numerator r, denominator r)
instance NFData a => NFData (Const a b) where rnf = rnf . getConst
instance (NFData a, NFData b) => NFData (Either a b) where rnf = rnf2
instance (NFData k, NFData a) => NFData (Map k a) where rnf table = keys table `deepseq` each rnf table
instance (NFData i, NFData a) => NFData (Array i a) where rnf = rnf2
instance (NFData a, NFData b) => NFData (a, b) where rnf = rnf2

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = rnf (a, (b, c))

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = rnf (a, (b, c, d))

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = rnf (a, (b, c, d, e))

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf (a, b, c, d, e, f) = rnf (a, (b, c, d, e, f))

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData (a, b, c, d, e, f, g) where
  rnf (a, b, c, d, e, f, g) = rnf (a, (b, c, d, e, f, g))

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) =>
  NFData (a, b, c, d, e, f, g, h) where
  rnf (a, b, c, d, e, f, g, h) = rnf (a, (b, c, d, e, f, g, h))

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i) =>
  NFData (a, b, c, d, e, f, g, h, i) where
  rnf (a, b, c, d, e, f, g, h, i) = rnf (a, (b, c, d, e, f, g, h, i))

instance (NFData a, NFData b) => NFData1 ((,,) a b) where
  liftRnf = liftRnf2 rnf
instance NFData a => NFData2 ((,,) a) where
  liftRnf2 first second (a, x, y) = rnf a `seq` first x `seq` second y
instance (NFData a, NFData b, NFData c) => NFData1 ((,,,) a b c) where
  liftRnf = liftRnf2 rnf
instance (NFData a, NFData b) => NFData2 ((,,,) a b) where
  liftRnf2 first second (a, b, x, y) = rnf (a, b) `seq` first x `seq` second y
instance (NFData a, NFData b, NFData c, NFData d) => NFData1 ((,,,,) a b c d) where
  liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c) => NFData2 ((,,,,) a b c) where
  liftRnf2 first second (a, b, c, x, y) = rnf (a, b, c) `seq` first x `seq` second y
instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData1 ((,,,,,) a b c d e) where
  liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d) => NFData2 ((,,,,,) a b c d) where
  liftRnf2 first second (a, b, c, d, x, y) = rnf (a, b, c, d) `seq` first x `seq` second y
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData1 ((,,,,,,) a b c d e f) where
  liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData2 ((,,,,,,) a b c d e) where
  liftRnf2 first second (a, b, c, d, e, x, y) = rnf (a, b, c, d, e) `seq` first x `seq` second y
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData1 ((,,,,,,,) a b c d e f g) where
  liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData2 ((,,,,,,,) a b c d e f) where
  liftRnf2 first second (a, b, c, d, e, f, x, y) = rnf (a, b, c, d, e, f) `seq` first x `seq` second y
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) => NFData1 ((,,,,,,,,) a b c d e f g h) where
  liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData2 ((,,,,,,,,) a b c d e f g) where
  liftRnf2 first second (a, b, c, d, e, f, g, x, y) = rnf (a, b, c, d, e, f, g) `seq` first x `seq` second y
