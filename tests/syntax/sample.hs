{-# LANGUAGE InstanceChains, TypeFamilies, ExistentialQuantification #-}
{-# LANGUAGE LambdaCase, MultiWayIf, RecordWildCards #-}
-- Every form of the grammar. It need not be well typed.
module Tour.Sample (Shape (..), Box (Box, label), (<+>), type (+), module M, M.size,) where

import qualified Data.Map as M hiding (map, (!))
import Data.List (sort, Maybe ())

infixr 5 <+>, `beside`
default (Int, Double)

data Eq a => Shape a = Dot | Line !a [a] | a :+: (a, a) | Int `By` Int deriving (Eq, Show)
data Box = forall b. Show b => Box {label, title :: !String, content :: b -> b}
data Sum e t = Plus (e t) if Num t
data Key (n :: nat) :: * -> *
newtype Age = Age {years :: Int} deriving Ord
type a + b = Either a b

class (Eq c, Show c) => Elems c e | c -> e, e -> c where
  type Index c :: *
  type instance Index c = Int
  first, final :: c -> e
  final = first

class Add m n = p | Known m
class f :<: g

instance {-# OVERLAPPING #-} forall a. Eq a => Elems [a] a where
  type Index [a] = Integer
  first (x : _) = x

instance Add Z n = n
else Add (S m) n = S p if Add m n = p, Known p where
  add = undefined
else Add 128 n fails

deriving instance Eq (f a) => Eq (Wrap f a)
require Approximate t fails if Whole t

(<+>) :: forall a b. (Index a ~ b, Add a b = a, Whole b fails) => a -> (b -> a) -> [(a, ())]
left <+> right
  | Just n <- left, let m = n, m > -1 = [(x, ()) | x <- [1, 3 .. n], odd x]
  | otherwise = []
  where
    (low, ~high) = (0x1F, 2.5e-3)
    step :: Int = 1

(f `beside` g) !x whole@(Box {label = 'a' : _, title, ..}) = whole {label = "\SOH\1234\&5\n"}

main = do
  line :: String <- getLine
  let twice h = h . h
      sections = ((+ 1), (`div` 2), (2 ^), (subtract 1), (-), (,) 1, (, 2), [1 ..])
  if null line
  then return ()
  else case M.lookup line table of
    Just (-1) -> print (Box {..})
    Just [_, y] | y > 0 -> print (y :: Int)
    _ -> mapM_ (\(a, _) b -> let c = a in c) (\case 0 -> if | p -> 1 | q -> 2)
