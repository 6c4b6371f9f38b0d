-- | The routine instances of the small types, which are declared before the classes are.
module Thih.Derived () where

import Thih.Base
import Thih.Compare
import Thih.Enum
import Thih.Ix
import Thih.Primitive
import Thih.Read
import Thih.Show

deriving instance Eq ()
deriving instance Ord ()
deriving instance Bounded ()
deriving instance Enum ()
deriving instance Show ()
deriving instance Read ()
deriving instance Ix ()

deriving instance Bounded Bool
deriving instance Enum Bool
deriving instance Show Bool
deriving instance Read Bool
deriving instance Ix Bool

deriving instance Bounded Ordering
deriving instance Enum Ordering
deriving instance Show Ordering
deriving instance Read Ordering
deriving instance Ix Ordering

deriving instance Eq a => Eq (Maybe a)
deriving instance Ord a => Ord (Maybe a)
deriving instance Show a => Show (Maybe a)
deriving instance Read a => Read (Maybe a)

deriving instance (Eq a, Eq b) => Eq (Either a b)
deriving instance (Ord a, Ord b) => Ord (Either a b)
deriving instance (Show a, Show b) => Show (Either a b)
deriving instance (Read a, Read b) => Read (Either a b)

instance Ix Char where
  range (low, high) = [low .. high]
  index = enumIndex "Char"
  inRange = isBetween
