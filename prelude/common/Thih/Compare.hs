-- | Equality and order, with the instances of the primitive types and of lists.
module Thih.Compare where

import Thih.Base
import Thih.Primitive

infix 4 ==, /=, <, <=, >, >=

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare x y = if x == y then EQ else if x <= y then LT else GT
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key x y = compare (key x) (key y)

instance Eq Int where
  (==) = primIntEq
  (/=) = primIntNe

instance Ord Int where
  compare x y = if primIntLt x y then LT else if primIntEq x y then EQ else GT
  (<) = primIntLt
  (<=) = primIntLe
  (>) = primIntGt
  (>=) = primIntGe
  max x y = if primIntLe x y then y else x
  min x y = if primIntLe x y then x else y

instance Eq Integer where
  (==) = primIntegerEq
  (/=) = primIntegerNe

instance Ord Integer where
  compare x y = if primIntegerLt x y then LT else if primIntegerEq x y then EQ else GT
  (<) = primIntegerLt
  (<=) = primIntegerLe
  (>) = primIntegerGt
  (>=) = primIntegerGe
  max x y = if primIntegerLe x y then y else x
  min x y = if primIntegerLe x y then x else y

instance Eq Char where
  (==) = primCharEq
  (/=) = primCharNe

instance Ord Char where
  compare x y = if primCharLt x y then LT else if primCharEq x y then EQ else GT
  (<) = primCharLt
  (<=) = primCharLe
  (>) = primCharGt
  (>=) = primCharGe

instance Eq Double where
  (==) = primDoubleEq
  (/=) = primDoubleNe

-- With a NaN on either side, `compare` says GT and the four operators say False.
instance Ord Double where
  compare x y = if primDoubleLt x y then LT else if primDoubleEq x y then EQ else GT
  (<) = primDoubleLt
  (<=) = primDoubleLe
  (>) = primDoubleGt
  (>=) = primDoubleGe

instance Eq Float where
  x == y = primFloatToDouble x == primFloatToDouble y

instance Ord Float where
  compare x y = compare (primFloatToDouble x) (primFloatToDouble y)
  x < y = primFloatToDouble x < primFloatToDouble y
  x <= y = primFloatToDouble x <= primFloatToDouble y
  x > y = primFloatToDouble x > primFloatToDouble y
  x >= y = primFloatToDouble x >= primFloatToDouble y

instance Eq Bool where
  a == b = if a then b else not b

instance Ord Bool where
  compare a b = compare (constructorIndex a) (constructorIndex b)

instance Eq Ordering where
  a == b = constructorIndex a == constructorIndex b

instance Ord Ordering where
  compare a b = compare (constructorIndex a) (constructorIndex b)

instance Eq a => Eq [a] where
  (==) = equalLists

instance Ord a => Ord [a] where
  compare = compareLists

equalLists :: Eq a => [a] -> [a] -> Bool
equalLists (x : xs) (y : ys) = if x == y then equalLists xs ys else False
equalLists [] [] = True
equalLists _ _ = False

compareLists :: Ord a => [a] -> [a] -> Ordering
compareLists (x : xs) (y : ys) = case compare x y of
  EQ -> compareLists xs ys
  decided -> decided
compareLists [] [] = EQ
compareLists [] _ = LT
compareLists _ [] = GT
