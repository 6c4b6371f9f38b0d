-- | Maps and sets of Int. They are the general ones under names of their own, since programs can tell the types apart.
module Thih.IntKeys where

import Data.Functor.Classes
import Prelude
import Thih.Balanced

type Key = Int

newtype IntMap a = IntMap {intTree :: Map Key a}
  deriving (Eq, Ord, Semigroup, Monoid, Functor, Foldable, Traversable, Eq1, Ord1, Show1)

newtype IntSet = IntSet (Set Key)
  deriving (Eq, Ord, Semigroup, Monoid)

instance Show a => Show (IntMap a) where
  showsPrec = showsPrec1

instance Read a => Read (IntMap a) where
  readsPrec = readsPrec1

instance Read1 IntMap where
  liftReadsPrec one many precedence text = [(IntMap tree, rest) | (tree, rest) <- liftReadsPrec one many precedence text]

instance Show IntSet where
  showsPrec precedence (IntSet set) = showsPrec precedence set

instance Read IntSet where
  readsPrec precedence text = [(IntSet set, rest) | (set, rest) <- readsPrec precedence text]
