{-# LANGUAGE DefaultSignatures, PatternSynonyms, ViewPatterns #-}
-- | Generated functions that can be shown and shrunk, after Claessen (2012).
module Test.QuickCheck.Function
  ( Fun (..), pattern Fn, pattern Fn2, pattern Fn3, applyFun, apply, applyFun2, applyFun3, (:->), Function (..)
  , functionMap, functionMapWith, functionPairWith, functionEitherWith
  , functionShow, functionIntegral, functionRealFrac, functionBoundedEnum, functionVoid
  ) where

import Control.Applicative
import Data.Char
import Data.Complex
import Data.Fixed
import Data.Foldable (toList)
import Data.Functor.Identity
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List (intercalate)
import qualified Data.Map as Map
import Data.Maybe
import Data.Monoid
import Data.Ratio
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree (Tree (..))
import Data.Word
import Test.QuickCheck.Arbitrary
import Test.QuickCheck.Poly
import Thih.Generics.Class (Generic, Rep)
import qualified Thih.Generics.Class as Generic
import Thih.QuickCheck.Generic

-- * Partial functions

resultAt :: Trie c -> [Int] -> Maybe c
resultAt (Result x) _ = Just x
resultAt (Branches branches) (turn : rest) = resultAt (branches !! turn) rest
resultAt _ _ = Nothing

entries :: Trie c -> [([Int], c)]
entries Gap = []
entries (Result x) = [([], x)]
entries (Branches branches) = [(turn : path, x) | (turn, branch) <- zip [0 ..] branches, (path, x) <- entries branch]

-- | Cuts off whole branches first, so that an infinite trie becomes finite from the top.
shrinkTrie :: (c -> [c]) -> Trie c -> [Trie c]
shrinkTrie _ Gap = []
shrinkTrie smaller (Result x) = Gap : map Result (smaller x)
shrinkTrie smaller (Branches branches) = Gap : map Branches (concatMap cut runs ++ concatMap inside places)
  where
    places = [place | (place, branch) <- zip [0 ..] branches, not (isGap branch)]
    runs = takeWhile (> 0) (iterate (`div` 2) (length places `div` 2))
    cut run = [without (take run (drop start places)) | start <- [0, run .. length places - 1]]
    without gone = [if place `elem` gone then Gap else branch | (place, branch) <- zip [0 ..] branches]
    inside place = case splitAt place branches of
      (front, branch : back) -> [front ++ other : back | other <- drop 1 (shrinkTrie smaller branch)]
    isGap branch = case branch of { Gap -> True; _ -> False }

showTable :: (Show a, Show c) => a :-> c -> [String] -> String
showTable partial final = "{" ++ intercalate ", " (rows ++ final) ++ "}"
  where
    rows = [show (fst (argumentAt partial path)) ++ "->" ++ show x | (path, x) <- entries (trie partial)]

instance (Show a, Show c) => Show (a :-> c) where
  show partial = showTable partial []

instance (Function a, CoArbitrary a, Arbitrary c) => Arbitrary (a :-> c) where
  arbitrary = function <$> arbitrary
  shrink partial = [partial {trie = smaller} | smaller <- shrinkTrie shrink (trie partial)]

-- * Tabulating

class Function a where
  function :: (a -> b) -> a :-> b
  default function :: (Generic a, GFunction (Rep a)) => (a -> b) -> a :-> b
  function = functionMapWith tabulating Generic.from Generic.to

functionMapWith :: ((b -> c) -> b :-> c) -> (a -> b) -> (b -> a) -> (a -> c) -> a :-> c
functionMapWith tabulate to from f = Partial (pathTo inner . to) (converting from . argumentAt inner) (trie inner)
  where
    inner = tabulate (f . from)

converting :: (a -> b) -> (a, rest) -> (b, rest)
converting f (x, rest) = (f x, rest)

functionMap :: Function b => (a -> b) -> (b -> a) -> (a -> c) -> a :-> c
functionMap = functionMapWith function

functionPairWith :: ((a -> b -> c) -> a :-> (b -> c)) -> ((b -> c) -> b :-> c) -> ((a, b) -> c) -> (a, b) :-> c
functionPairWith tabulateFirst tabulateSecond f = Partial path argument (graft (trie outer))
  where
    outer = tabulateFirst (curry f)
    path (x, y) = pathTo outer x ++ pathTo (tabulateSecond (curry f x)) y
    argument turns = case argumentAt outer turns of
      (x, rest) -> converting (x,) (argumentAt (tabulateSecond (curry f x)) rest)
    graft Gap = Gap
    graft (Result g) = trie (tabulateSecond g)
    graft (Branches branches) = Branches (map graft branches)

functionEitherWith :: ((a -> c) -> a :-> c) -> ((b -> c) -> b :-> c) -> (Either a b -> c) -> Either a b :-> c
functionEitherWith tabulateLeft tabulateRight f = Partial path argument (Branches [trie lefts, trie rights])
  where
    lefts = tabulateLeft (f . Left)
    rights = tabulateRight (f . Right)
    path = either ((0 :) . pathTo lefts) ((1 :) . pathTo rights)
    argument (0 : rest) = converting Left (argumentAt lefts rest)
    argument turns = converting Right (argumentAt rights (drop 1 turns))

functionBoundedEnum :: (Eq a, Bounded a, Enum a) => (a -> b) -> a :-> b
functionBoundedEnum f = Partial path (\turns -> (values !! head turns, tail turns)) (Branches (map (Result . f) values))
  where
    values = [minBound .. maxBound]
    path x = [length (takeWhile (/= x) values)]

functionVoid :: (forall b. void -> b) -> void :-> c
functionVoid absurd = Partial absurd (\_ -> error "there is no argument of an empty type") Gap

functionShow :: (Show a, Read a) => (a -> c) -> a :-> c
functionShow = functionMap show read

functionIntegral :: Integral a => (a -> b) -> a :-> b
functionIntegral = functionMap toInteger fromInteger

functionRealFrac :: RealFrac a => (a -> b) -> a :-> b
functionRealFrac = functionMap toRational fromRational

instance Function () where
  function f = Partial (const []) ((),) (Result (f ()))

instance Function Bool where function = functionBoundedEnum
instance Function Ordering where function = functionBoundedEnum
instance (Function a, Function b) => Function (a, b) where function = functionPairWith function function
instance (Function a, Function b) => Function (Either a b) where function = functionEitherWith function function
instance Function a => Function (Maybe a) where function = functionMap (maybe (Left ()) Right) (either (const Nothing) Just)

instance Function a => Function [a] where
  function = functionMap (\items -> (\x -> (x, tail items)) <$> listToMaybe items) (maybe [] (uncurry (:)))

-- A number is its binary digits, the lowest first, until only its sign is left.
instance Function Integer where
  function = functionMap apart (either (\negative -> if negative then -1 else 0) (\(low, high) -> 2 * high + if low then 1 else 0))
    where
      apart n = if n == 0 || n == -1 then Left (n < 0) else Right (odd n, n `div` 2 :: Integer)

instance Function Char where function = functionMap ord chr
instance Function Int where function = functionIntegral
instance Function Int8 where function = functionIntegral
instance Function Int16 where function = functionIntegral
instance Function Int32 where function = functionIntegral
instance Function Int64 where function = functionIntegral
instance Function Word where function = functionIntegral
instance Function Word8 where function = functionIntegral
instance Function Word16 where function = functionIntegral
instance Function Word32 where function = functionIntegral
instance Function Word64 where function = functionIntegral
instance Function Float where function = functionRealFrac
instance Function Double where function = functionRealFrac
instance Function A where function = functionMap unA A
instance Function B where function = functionMap unB B
instance Function C where function = functionMap unC C
instance Function OrdA where function = functionMap unOrdA OrdA
instance Function OrdB where function = functionMap unOrdB OrdB
instance Function OrdC where function = functionMap unOrdC OrdC
instance Function a => Function (Identity a) where function = functionMap runIdentity Identity
instance Function a => Function (Sum a) where function = functionMap getSum Sum
instance Function a => Function (Product a) where function = functionMap getProduct Product
instance Function a => Function (Dual a) where function = functionMap getDual Dual
instance Function a => Function (First a) where function = functionMap getFirst First
instance Function a => Function (Last a) where function = functionMap getLast Last
instance Function a => Function (Const a b) where function = functionMap getConst Const
instance Function (f a) => Function (Alt f a) where function = functionMap getAlt Alt
instance HasResolution a => Function (Fixed a) where function = functionRealFrac
instance Function All where function = functionMap getAll All
instance Function Any where function = functionMap getAny Any
instance (Integral a, Function a) => Function (Ratio a) where function = functionMap (\r -> (numerator r, denominator r)) (uncurry (%))
instance (RealFloat a, Function a) => Function (Complex a) where function = functionMap (\(x :+ y) -> (x, y)) (uncurry (:+))
instance Function a => Function (Seq.Seq a) where function = functionMap toList Seq.fromList
instance Function a => Function (Tree a) where function = functionMap (\(Node x children) -> (x, children)) (uncurry Node)
instance (Ord a, Function a) => Function (Set.Set a) where function = functionMap Set.toList Set.fromList
instance (Ord k, Function k, Function a) => Function (Map.Map k a) where function = functionMap Map.toList Map.fromList
instance Function a => Function (IntMap.IntMap a) where function = functionMap IntMap.toList IntMap.fromList
instance Function IntSet.IntSet where function = functionMap IntSet.toList IntSet.fromList

instance (Function a, Function b, Function c) => Function (a, b, c) where
  function = functionMap (\(a, b, c) -> (a, (b, c))) (\(a, (b, c)) -> (a, b, c))

instance (Function a, Function b, Function c, Function d) => Function (a, b, c, d) where
  function = functionMap (\(a, b, c, d) -> (a, (b, c, d))) (\(a, (b, c, d)) -> (a, b, c, d))

instance (Function a, Function b, Function c, Function d, Function e) => Function (a, b, c, d, e) where
  function = functionMap (\(a, b, c, d, e) -> (a, (b, c, d, e))) (\(a, (b, c, d, e)) -> (a, b, c, d, e))

instance (Function a, Function b, Function c, Function d, Function e, Function f) => Function (a, b, c, d, e, f) where
  function = functionMap (\(a, b, c, d, e, f) -> (a, (b, c, d, e, f))) (\(a, (b, c, d, e, f)) -> (a, b, c, d, e, f))

instance (Function a, Function b, Function c, Function d, Function e, Function f, Function g) => Function (a, b, c, d, e, f, g) where
  function = functionMap (\(a, b, c, d, e, f, g) -> (a, (b, c, d, e, f, g))) (\(a, (b, c, d, e, f, g)) -> (a, b, c, d, e, f, g))

-- * Total functions

-- | The table and its default, and the function that they make.
data Fun a b = Fun (a :-> b, b, Shrunk) (a -> b)

-- | A table is known to be finite only when it can be shrunk no further.
data Shrunk = Shrunk | NotShrunk

total :: a :-> b -> b -> Shrunk -> Fun a b
total partial fallback state = Fun (partial, fallback, state) (fromMaybe fallback . resultAt (trie partial) . pathTo partial)

instance Functor (Fun a) where
  fmap f (Fun (partial, fallback, state) g) = Fun (fmap f partial, f fallback, state) (f . g)

instance (Show a, Show b) => Show (Fun a b) where
  show (Fun (partial, fallback, Shrunk) _) = showTable partial ["_->" ++ show fallback]
  show _ = "<fun>"

instance (Function a, CoArbitrary a, Arbitrary b) => Arbitrary (Fun a b) where
  arbitrary = do
    f <- arbitrary
    fallback <- arbitrary
    return (Fun (function f, fallback, NotShrunk) f)
  shrink (Fun (partial, fallback, state) f) =
    [total table other NotShrunk | (table, other) <- shrink (partial, fallback)]
      ++ [Fun (partial, fallback, Shrunk) f | NotShrunk <- [state]]

apply, applyFun :: Fun a b -> a -> b
apply = applyFun
applyFun (Fun _ f) = f

applyFun2 :: Fun (a, b) c -> a -> b -> c
applyFun2 = curry . applyFun

applyFun3 :: Fun (a, b, c) d -> a -> b -> c -> d
applyFun3 f x y z = applyFun f (x, y, z)

pattern Fn :: (a -> b) -> Fun a b
pattern Fn f <- (applyFun -> f)

pattern Fn2 :: (a -> b -> c) -> Fun (a, b) c
pattern Fn2 f <- (applyFun2 -> f)

pattern Fn3 :: (a -> b -> c -> d) -> Fun (a, b, c) d
pattern Fn3 f <- (applyFun3 -> f)
