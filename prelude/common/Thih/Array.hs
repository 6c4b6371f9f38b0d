{-# LANGUAGE RoleAnnotations #-}

-- | Immutable arrays: all that has the same type in both dialects.
module Thih.Array where

import Data.Ix
import Prelude
import Thih.Primitive

infixl 9 !, //

-- | The least index, the greatest, and the elements in the order of 'range'.
data Array i e = Array !i !i !(PrimArray e)
type role Array nominal representational

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits entries = listArray limits [] // entries

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits@(low, high) items = Array low high (primArrayFromList (take (rangeSize limits) (items ++ missing)))
  where
    missing = repeat (error "(Array.!): undefined array element")

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f start limits = accum f (listArray limits (repeat start))

(!) :: Ix i => Array i e -> i -> e
table@(Array _ _ cells) ! i = primArrayIndex cells (cellPosition table i)

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
table@(Array low high cells) // entries = Array low high (primArrayUpdate cells (byPosition table entries))

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f table@(Array low high cells) entries = Array low high (primArrayAccum f cells (byPosition table entries))

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f table = listArray limits [table ! f i | i <- range limits]

indices :: Ix i => Array i e -> [i]
indices = range . arrayBounds

assocs :: Ix i => Array i e -> [(i, e)]
assocs table = zip (indices table) (arrayElements table)

arrayBounds :: Array i e -> (i, i)
arrayBounds (Array low high _) = (low, high)

arrayElements :: Array i e -> [e]
arrayElements (Array _ _ cells) = map (primArrayIndex cells) [0 .. primArrayLength cells - 1]

-- | An array with the same bounds, from as many elements as it had.
refill :: Array i a -> [e] -> Array i e
refill (Array low high _) items = Array low high (primArrayFromList items)

cellPosition :: Ix i => Array i e -> i -> Int
cellPosition (Array low high cells) i = checkedPosition (primArrayLength cells) (index (low, high) i)

-- | Checks what 'index' says, as a program's own instance of Ix may say anything.
checkedPosition :: Int -> Int -> Int
checkedPosition !count position
  | position >= 0, position < count = position
  | otherwise = error ("Error in array index; " ++ show position ++ " not in range [0.." ++ show count ++ ")")

byPosition :: Ix i => Array i e -> [(i, a)] -> [(Int, a)]
byPosition table entries = [(cellPosition table i, x) | (i, x) <- entries]

instance (Ix i, Eq e) => Eq (Array i e) where
  one == other = assocs one == assocs other

instance (Ix i, Ord e) => Ord (Array i e) where
  compare one other = compare (assocs one) (assocs other)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec precedence table =
    showParen (precedence > 10) (showString "array " . shows (arrayBounds table) . showChar ' ' . shows (assocs table))

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readsPrec precedence = readParen (precedence > 10) $ \text ->
    [ (array limits entries, rest)
    | ("array", more) <- lex text
    , (limits, list) <- reads more
    , (entries, rest) <- reads list
    ]
