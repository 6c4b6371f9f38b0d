{-# LANGUAGE RoleAnnotations #-}

-- | The class of mutable arrays, which are all one type inside.
module Thih.MArray where

import qualified Control.Monad.ST.Lazy as Lazy
import Data.Int
import Data.Ix
import Data.Word
import Prelude
import Thih.Array
import Thih.IArray
import Thih.Primitive
import Thih.ST

-- | The bounds, the number of cells, whether an element is evaluated when it is written, and the cells.
data Mutable i e = Mutable !i !i !Int !Bool !(PrimCells e)

instance Eq (Mutable i e) where
  Mutable _ _ _ _ one == Mutable _ _ _ _ other = primSameCells one other

newtype STArray s i e = STArray (Mutable i e) deriving (Eq)
newtype STUArray s i e = STUArray (Mutable i e) deriving (Eq)
newtype IOArray i e = IOArray (Mutable i e) deriving (Eq)
newtype IOUArray i e = IOUArray (Mutable i e) deriving (Eq)
type role STArray nominal nominal representational
type role STUArray nominal nominal nominal
type role IOArray nominal representational
type role IOUArray nominal nominal

class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray_, unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  getNumElements :: Ix i => a i e -> m Int
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()
  onMutable :: a i e -> (Mutable i e -> IO x) -> m x
  -- | The function is given what fills an unboxed array where nothing else does.
  buildMutable :: (Maybe e -> IO (Mutable i e)) -> m (a i e)
  getBounds table = onMutable table (\(Mutable low high _ _ _) -> return (low, high))
  newArray limits x = buildMutable (\zero -> filledMutable limits zero x)
  newArray_ limits = buildMutable (\zero -> filledMutable limits zero (maybe unwritten id zero))
  unsafeNewArray_ = newArray_
  getNumElements table = onMutable table (return . cellCount)
  unsafeRead table position = onMutable table (\cells -> readCell cells $! checkedPosition (cellCount cells) position)
  unsafeWrite table position x = onMutable table (\cells -> (writeCell cells $! checkedPosition (cellCount cells) position) x)

cellCount :: Mutable i e -> Int
cellCount (Mutable _ _ count _ _) = count

unwritten :: e
unwritten = errorWithoutStackTrace "MArray: undefined array element"

filledMutable :: Ix i => (i, i) -> Maybe e -> e -> IO (Mutable i e)
filledMutable limits@(low, high) zero x = case zero of
  Nothing -> fmap (Mutable low high count False) (primNewCells count x)
  Just _ -> x `seq` fmap (Mutable low high count True) (primNewCells count x)
  where
    count = rangeSize limits

readCell :: Mutable i e -> Int -> IO e
readCell (Mutable _ _ _ _ cells) position = primReadCell cells position

writeCell :: Mutable i e -> Int -> e -> IO ()
writeCell (Mutable _ _ _ isStrict cells) position x
  | isStrict = x `seq` primWriteCell cells position x
  | otherwise = primWriteCell cells position x

mutablePosition :: Ix i => Mutable i e -> i -> Int
mutablePosition (Mutable low high count _ _) i = checkedPosition count (index (low, high) i)

freezeMutable :: Mutable i e -> IO (Array i e)
freezeMutable (Mutable low high _ _ cells) = fmap (Array low high) (primFreezeCells cells)

-- * Instances

instance MArray IOArray e IO where
  onMutable (IOArray table) use = use table
  buildMutable make = fmap IOArray (make Nothing)

instance MArray (STArray s) e (ST s) where
  onMutable (STArray table) use = ST (use table)
  buildMutable make = ST (fmap STArray (make Nothing))

instance MArray (STArray s) e (Lazy.ST s) where
  onMutable table use = Lazy.strictToLazyST (onMutable table use)
  buildMutable make = Lazy.strictToLazyST (buildMutable make)

onIOU :: IOUArray i e -> (Mutable i e -> IO x) -> IO x
onIOU (IOUArray table) use = use table

buildIOU :: e -> (Maybe e -> IO (Mutable i e)) -> IO (IOUArray i e)
buildIOU zero make = fmap IOUArray (make (Just zero))

instance MArray IOUArray Bool IO where {onMutable = onIOU; buildMutable = buildIOU False}
instance MArray IOUArray Char IO where {onMutable = onIOU; buildMutable = buildIOU '\0'}
instance MArray IOUArray Double IO where {onMutable = onIOU; buildMutable = buildIOU 0}
instance MArray IOUArray Float IO where {onMutable = onIOU; buildMutable = buildIOU 0}
instance MArray IOUArray Int IO where {onMutable = onIOU; buildMutable = buildIOU 0}
instance MArray IOUArray Int8 IO where {onMutable = onIOU; buildMutable = buildIOU 0}
instance MArray IOUArray Int16 IO where {onMutable = onIOU; buildMutable = buildIOU 0}
instance MArray IOUArray Int32 IO where {onMutable = onIOU; buildMutable = buildIOU 0}
instance MArray IOUArray Int64 IO where {onMutable = onIOU; buildMutable = buildIOU 0}
instance MArray IOUArray Word IO where {onMutable = onIOU; buildMutable = buildIOU 0}
instance MArray IOUArray Word8 IO where {onMutable = onIOU; buildMutable = buildIOU 0}
instance MArray IOUArray Word16 IO where {onMutable = onIOU; buildMutable = buildIOU 0}
instance MArray IOUArray Word32 IO where {onMutable = onIOU; buildMutable = buildIOU 0}
instance MArray IOUArray Word64 IO where {onMutable = onIOU; buildMutable = buildIOU 0}

onSTU :: STUArray s i e -> (Mutable i e -> IO x) -> ST s x
onSTU (STUArray table) use = ST (use table)

buildSTU :: e -> (Maybe e -> IO (Mutable i e)) -> ST s (STUArray s i e)
buildSTU zero make = ST (fmap STUArray (make (Just zero)))

instance MArray (STUArray s) Bool (ST s) where {onMutable = onSTU; buildMutable = buildSTU False}
instance MArray (STUArray s) Char (ST s) where {onMutable = onSTU; buildMutable = buildSTU '\0'}
instance MArray (STUArray s) Double (ST s) where {onMutable = onSTU; buildMutable = buildSTU 0}
instance MArray (STUArray s) Float (ST s) where {onMutable = onSTU; buildMutable = buildSTU 0}
instance MArray (STUArray s) Int (ST s) where {onMutable = onSTU; buildMutable = buildSTU 0}
instance MArray (STUArray s) Int8 (ST s) where {onMutable = onSTU; buildMutable = buildSTU 0}
instance MArray (STUArray s) Int16 (ST s) where {onMutable = onSTU; buildMutable = buildSTU 0}
instance MArray (STUArray s) Int32 (ST s) where {onMutable = onSTU; buildMutable = buildSTU 0}
instance MArray (STUArray s) Int64 (ST s) where {onMutable = onSTU; buildMutable = buildSTU 0}
instance MArray (STUArray s) Word (ST s) where {onMutable = onSTU; buildMutable = buildSTU 0}
instance MArray (STUArray s) Word8 (ST s) where {onMutable = onSTU; buildMutable = buildSTU 0}
instance MArray (STUArray s) Word16 (ST s) where {onMutable = onSTU; buildMutable = buildSTU 0}
instance MArray (STUArray s) Word32 (ST s) where {onMutable = onSTU; buildMutable = buildSTU 0}
instance MArray (STUArray s) Word64 (ST s) where {onMutable = onSTU; buildMutable = buildSTU 0}
