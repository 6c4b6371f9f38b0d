{-# LANGUAGE RoleAnnotations #-}

-- | The class of immutable arrays. An unboxed one is a boxed one whose elements are all evaluated.
module Thih.IArray where

import Data.Int
import Data.Ix
import Data.Word
import Prelude
import Thih.Array
import Thih.Primitive

newtype UArray i e = UArray (Array i e)
type role UArray nominal nominal

class IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  numElements :: Ix i => a i e -> Int
  unsafeAt :: Ix i => a i e -> Int -> e
  asBoxed :: a i e -> Array i e
  -- | The function is given what fills an unboxed array where nothing else does.
  buildArray :: (Maybe e -> Array i e) -> a i e
  bounds = arrayBounds . asBoxed
  numElements table = case asBoxed table of Array _ _ cells -> primArrayLength cells
  unsafeAt table position = case asBoxed table of
    Array _ _ cells -> primArrayIndex cells (checkedPosition (primArrayLength cells) position)

instance IArray Array e where {asBoxed = id; buildArray make = make Nothing}

boxesOf :: UArray i e -> Array i e
boxesOf (UArray table) = table

buildUnboxed :: e -> (Maybe e -> Array i e) -> UArray i e
buildUnboxed zero make = UArray (make (Just zero))

instance IArray UArray Bool where {asBoxed = boxesOf; buildArray = buildUnboxed False}
instance IArray UArray Char where {asBoxed = boxesOf; buildArray = buildUnboxed '\0'}
instance IArray UArray Double where {asBoxed = boxesOf; buildArray = buildUnboxed 0}
instance IArray UArray Float where {asBoxed = boxesOf; buildArray = buildUnboxed 0}
instance IArray UArray Int where {asBoxed = boxesOf; buildArray = buildUnboxed 0}
instance IArray UArray Int8 where {asBoxed = boxesOf; buildArray = buildUnboxed 0}
instance IArray UArray Int16 where {asBoxed = boxesOf; buildArray = buildUnboxed 0}
instance IArray UArray Int32 where {asBoxed = boxesOf; buildArray = buildUnboxed 0}
instance IArray UArray Int64 where {asBoxed = boxesOf; buildArray = buildUnboxed 0}
instance IArray UArray Word where {asBoxed = boxesOf; buildArray = buildUnboxed 0}
instance IArray UArray Word8 where {asBoxed = boxesOf; buildArray = buildUnboxed 0}
instance IArray UArray Word16 where {asBoxed = boxesOf; buildArray = buildUnboxed 0}
instance IArray UArray Word32 where {asBoxed = boxesOf; buildArray = buildUnboxed 0}
instance IArray UArray Word64 where {asBoxed = boxesOf; buildArray = buildUnboxed 0}

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where
  UArray one == UArray other = one == other

instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where
  compare (UArray one) (UArray other) = compare one other

instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where
  showsPrec precedence = showsPrec precedence . boxesOf

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readsPrec precedence text =
    [(fromElements (arrayBounds table) (arrayElements table), rest) | (table, rest) <- readsPrec precedence text]

-- | The elements for so many cells. For an unboxed array each is evaluated along with the list.
cellContents :: String -> Maybe e -> Int -> [e] -> [e]
cellContents complaint zero count items = take count $ case zero of
  Nothing -> items ++ repeat (errorWithoutStackTrace complaint)
  Just filler -> foldr (\ !x rest -> x : rest) (repeat filler) items

fromElements :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
fromElements limits@(low, high) items = buildArray $ \zero ->
  Array low high (primArrayFromList (cellContents "(Array.!): undefined array element" zero (rangeSize limits) items))
