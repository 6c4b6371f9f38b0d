{-# LANGUAGE InstanceChains #-}
-- Lists whose elements differ in type, and are found by their types.
module Main where

infixr 5 :&

data Empty = Empty deriving Show
data x :& xs = x :& xs deriving Show

-- The last clause closes the class, so that absence can be proved too.
class Occurs x xs
instance Occurs x (x :& xs)
else Occurs x (y :& xs) if Occurs x xs
else Occurs x xs fails

class Unique x xs where
  only :: xs -> x

instance Unique x (x :& xs) if Occurs x xs fails
  where only (x :& _) = x
else Unique x (x :& xs) fails
else Unique x (y :& xs) if Unique x xs
  where only (_ :& xs) = only xs
else Unique x xs fails

-- All the elements of one type, and the list that is left.
class Extract x xs = rest where
  extract :: xs -> ([x], rest)

instance Extract x Empty = Empty
  where extract Empty = ([], Empty)
else Extract x (x :& xs) = Extract x xs
  where extract (x :& xs) = case extract xs of (found, rest) -> (x : found, rest)
else Extract x (y :& xs) = (y :& Extract x xs)
  where extract (y :& xs) = case extract xs of (found, rest) -> (found :: [x], y :& rest)

parcel = 'h' :& True :& 'i' :& Just LT :& Empty

letters :: Extract Char xs rest => xs -> (String, rest)
letters = extract

main :: IO ()
main = do
  print (only parcel :: Bool, only parcel :: Maybe Ordering)
  -- `only parcel :: Char` is a type error, as there are two.
  print (letters parcel)
