{-# LANGUAGE DefaultSignatures #-}

-- | The usual generator of each type, and how to make its values smaller.
module Test.QuickCheck.Arbitrary
  ( Arbitrary (..), CoArbitrary (..), Arbitrary1 (..), arbitrary1, shrink1, Arbitrary2 (..), arbitrary2, shrink2
  , applyArbitrary2, applyArbitrary3, applyArbitrary4, vector, orderedList, infiniteList
  , arbitrarySizedIntegral, arbitrarySizedNatural, arbitrarySizedFractional, arbitrarySizedBoundedIntegral
  , arbitraryBoundedIntegral, arbitraryBoundedRandom, arbitraryBoundedEnum
  , arbitraryASCIIChar, arbitraryUnicodeChar, arbitraryPrintableChar
  , shrinkNothing, shrinkList, shrinkMap, shrinkMapBy, shrinkIntegral, shrinkRealFrac, shrinkDecimal
  , coarbitraryIntegral, coarbitraryReal, coarbitraryShow, coarbitraryEnum, (><)
  , genericShrink, subterms, recursivelyShrink, genericCoarbitrary, RecursivelyShrink, GSubterms
  ) where

import Control.Applicative
import Control.Monad
import Data.Char
import Data.Complex
import Data.Fixed (Fixed, HasResolution)
import Data.Foldable (toList)
import Data.Functor.Identity
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List (inits, nub, sort, tails)
import qualified Data.Map as Map
import Data.Monoid
import Data.Ratio
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree (Tree (..))
import Data.Word
import System.Exit
import System.Random (Random)
import Test.QuickCheck.Gen
import Test.QuickCheck.Gen.Unsafe
import Test.QuickCheck.Random
import Thih.Generics.Class (Generic, Rep)
import qualified Thih.Generics.Class as Generic
import Thih.QuickCheck.Generic

class Arbitrary a where
  arbitrary :: Gen a
  shrink :: a -> [a]
  shrink _ = []

class Arbitrary1 f where
  liftArbitrary :: Gen a -> Gen (f a)
  liftShrink :: (a -> [a]) -> f a -> [f a]
  liftShrink _ _ = []

class Arbitrary2 f where
  liftArbitrary2 :: Gen a -> Gen b -> Gen (f a b)
  liftShrink2 :: (a -> [a]) -> (b -> [b]) -> f a b -> [f a b]
  liftShrink2 _ _ _ = []

arbitrary1 :: (Arbitrary1 f, Arbitrary a) => Gen (f a)
arbitrary1 = liftArbitrary arbitrary

shrink1 :: (Arbitrary1 f, Arbitrary a) => f a -> [f a]
shrink1 = liftShrink shrink

arbitrary2 :: (Arbitrary2 f, Arbitrary a, Arbitrary b) => Gen (f a b)
arbitrary2 = liftArbitrary2 arbitrary arbitrary

shrink2 :: (Arbitrary2 f, Arbitrary a, Arbitrary b) => f a b -> [f a b]
shrink2 = liftShrink2 shrink shrink

-- * Generators

applyArbitrary2 :: (Arbitrary a, Arbitrary b) => (a -> b -> r) -> Gen r
applyArbitrary2 f = uncurry f <$> arbitrary

applyArbitrary3 :: (Arbitrary a, Arbitrary b, Arbitrary c) => (a -> b -> c -> r) -> Gen r
applyArbitrary3 f = uncurry (uncurry f) <$> arbitrary

applyArbitrary4 :: (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d) => (a -> b -> c -> d -> r) -> Gen r
applyArbitrary4 f = uncurry (uncurry (uncurry f)) <$> arbitrary

vector :: Arbitrary a => Int -> Gen [a]
vector count = vectorOf count arbitrary

orderedList :: (Ord a, Arbitrary a) => Gen [a]
orderedList = sort <$> arbitrary

infiniteList :: Arbitrary a => Gen [a]
infiniteList = infiniteListOf arbitrary

arbitrarySizedIntegral, arbitrarySizedNatural :: Integral a => Gen a
arbitrarySizedIntegral = sized (\size -> representable (negate (toInteger size), toInteger size))
arbitrarySizedNatural = sized (\size -> representable (0, toInteger size))

-- | A number of the range that the type can hold.
representable :: Integral a => (Integer, Integer) -> Gen a
representable bounds = suchThatMap (chooseInteger bounds) (\n -> let x = fromInteger n in if toInteger x == n then Just x else Nothing)

arbitrarySizedFractional :: Fractional a => Gen a
arbitrarySizedFractional = sized $ \size -> do
  parts <- chooseInteger (1, 9999999999999)
  count <- chooseInteger (negate (toInteger size) * parts, toInteger size * parts)
  return (fromRational (count % parts))

arbitraryBoundedIntegral, arbitrarySizedBoundedIntegral :: (Bounded a, Integral a) => Gen a
arbitraryBoundedIntegral = chooseBoundedIntegral (minBound, maxBound)
arbitrarySizedBoundedIntegral = growing minBound maxBound
  where
    -- The number of bits grows with the size, and is that of the type at size 80.
    growing least most = sized $ \size ->
      let width = maximum [length (takeWhile (/= 0) (iterate (`quot` 2) n)) | n <- [least, most]]
          reach = 2 ^ (size * max 40 width `div` 80)
       in (`asTypeOf` least) . fromInteger <$> chooseInteger (max (toInteger least) (negate reach), min (toInteger most) reach)

arbitraryBoundedRandom :: (Bounded a, Random a) => Gen a
arbitraryBoundedRandom = choose (minBound, maxBound)

arbitraryBoundedEnum :: (Bounded a, Enum a) => Gen a
arbitraryBoundedEnum = chooseEnum (minBound, maxBound)

arbitraryASCIIChar, arbitraryUnicodeChar, arbitraryPrintableChar :: Gen Char
arbitraryASCIIChar = chooseEnum ('\0', '\127')
arbitraryUnicodeChar = arbitraryBoundedEnum `suchThat` \c -> generalCategory c `notElem` [Surrogate, NotAssigned]
arbitraryPrintableChar = arbitrary `suchThat` isPrint

-- * Shrinking

shrinkNothing :: a -> [a]
shrinkNothing _ = []

-- | Leaves out runs of halving length, and then shrinks one element.
shrinkList :: (a -> [a]) -> [a] -> [[a]]
shrinkList smaller items = concatMap without (takeWhile (> 0) (iterate (`div` 2) count)) ++ changed
  where
    count = length items
    without run = [take start items ++ drop (start + run) items | start <- [0, run .. count - run]]
    changed = [front ++ y : back | (front, x : back) <- zip (inits items) (tails items), y <- smaller x]

shrinkMap :: Arbitrary a => (a -> b) -> (b -> a) -> b -> [b]
shrinkMap to from = shrinkMapBy to from shrink

shrinkMapBy :: (a -> b) -> (b -> a) -> (a -> [a]) -> b -> [b]
shrinkMapBy to from smaller = map to . smaller . from

genericShrink :: (Generic a, RecursivelyShrink (Rep a), GSubterms (Rep a) a) => a -> [a]
genericShrink x = subterms x ++ recursivelyShrink x

subterms :: (Generic a, GSubterms (Rep a) a) => a -> [a]
subterms = fieldsBelow . Generic.from

recursivelyShrink :: (Generic a, RecursivelyShrink (Rep a)) => a -> [a]
recursivelyShrink = map Generic.to . shrinkFields . Generic.from

shrinkIntegral :: Integral a => a -> [a]
shrinkIntegral x = nub ([negate x | x < 0, negate x > x] ++ [fromInteger (n - gap) | gap <- gaps])
  where
    n = toInteger x
    gaps = takeWhile (/= 0) (iterate (`quot` 2) n)

shrinkRealFrac, shrinkDecimal :: RealFrac a => a -> [a]
shrinkRealFrac = shrinkMagnitude $ \x ->
  let (top, bottom) = (numerator (toRational x), denominator (toRational x))
   in map fromInteger (shrinkIntegral (truncate x) ++ [truncate x]) ++ [fromRational (n % d) | (n, d) <- shrink (top, bottom), d /= 0]
shrinkDecimal = shrinkMagnitude $ \x ->
  [ fromRational (n % unit)
  | unit <- take 6 (iterate (* 10) 1)
  , let whole = round (toRational x * fromInteger unit)
  , unit == 1 || whole `mod` 10 /= 0
  , n <- whole : shrinkIntegral whole
  ]

-- | Deals with what is no finite number, given candidates for the rest.
shrinkMagnitude :: RealFrac a => (a -> [a]) -> a -> [a]
shrinkMagnitude candidates x
  | x /= x = 0 : powers
  | not (2 * abs x + 1 > abs x) = 0 : powers
  | otherwise = filter (\y -> abs y < abs x) (candidates x)
  where
    powers = take 10 (iterate (* 2) 1)

-- * Instances

instance Arbitrary () where
  arbitrary = return ()

instance Arbitrary Bool where
  arbitrary = arbitraryBoundedEnum
  shrink truth = [False | truth]

instance Arbitrary Ordering where
  arbitrary = arbitraryBoundedEnum
  shrink order = takeWhile (/= order) [EQ, LT, GT]

instance Arbitrary Char where
  arbitrary = frequency [(3, arbitraryASCIIChar), (1, arbitraryUnicodeChar)]
  shrink c = filter (\other -> rank other < rank c) (nub ("abc" ++ [toLower c | isUpper c] ++ "ABC123 \n"))
    where
      rank x = (map not [isLower x, isUpper x, isDigit x, x == ' ', isSpace x], x)

instance Arbitrary Integer where { arbitrary = arbitrarySizedIntegral; shrink = shrinkIntegral }
instance Arbitrary Int where { arbitrary = arbitrarySizedIntegral; shrink = shrinkIntegral }
instance Arbitrary Int8 where { arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral }
instance Arbitrary Int16 where { arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral }
instance Arbitrary Int32 where { arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral }
instance Arbitrary Int64 where { arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral }
instance Arbitrary Word where { arbitrary = arbitrarySizedNatural; shrink = shrinkIntegral }
instance Arbitrary Word8 where { arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral }
instance Arbitrary Word16 where { arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral }
instance Arbitrary Word32 where { arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral }
instance Arbitrary Word64 where { arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral }
instance Arbitrary Float where { arbitrary = arbitrarySizedFractional; shrink = shrinkDecimal }
instance Arbitrary Double where { arbitrary = arbitrarySizedFractional; shrink = shrinkDecimal }
instance HasResolution a => Arbitrary (Fixed a) where { arbitrary = arbitrarySizedFractional; shrink = shrinkDecimal }
instance Integral a => Arbitrary (Ratio a) where { arbitrary = arbitrarySizedFractional; shrink = shrinkRealFrac }

instance Arbitrary a => Arbitrary (Complex a) where
  arbitrary = applyArbitrary2 (:+)
  shrink (x :+ y) = map (uncurry (:+)) (shrink (x, y))

instance Arbitrary ExitCode where
  arbitrary = frequency [(1, return ExitSuccess), (3, ExitFailure <$> arbitrary)]
  shrink code = [smaller | ExitFailure n <- [code], smaller <- ExitSuccess : map ExitFailure (shrink n)]

instance Arbitrary QCGen where
  arbitrary = MkGen const

instance CoArbitrary a => Arbitrary1 ((->) a) where
  liftArbitrary gen = promote (`coarbitrary` gen)

instance Arbitrary1 [] where
  liftArbitrary = listOf
  liftShrink = shrinkList

instance Arbitrary1 Identity where
  liftArbitrary = fmap Identity
  liftShrink = shrinkMapBy Identity runIdentity

instance Arbitrary1 ZipList where
  liftArbitrary = fmap ZipList . listOf
  liftShrink = shrinkMapBy ZipList getZipList . shrinkList

instance Arbitrary2 Const where
  liftArbitrary2 gen _ = Const <$> gen
  liftShrink2 smaller _ = shrinkMapBy Const getConst smaller

instance Arbitrary a => Arbitrary1 (Const a) where { liftArbitrary = liftArbitrary2 arbitrary; liftShrink = liftShrink2 shrink }

instance Arbitrary1 Maybe where
  liftArbitrary gen = frequency [(1, return Nothing), (3, gen >>= return . Just)]
  liftShrink smaller = maybe [] (\x -> Nothing : map Just (smaller x))

instance Arbitrary2 Either where
  liftArbitrary2 one other = oneof [one >>= return . Left, other >>= return . Right]
  liftShrink2 one other = either (map Left . one) (map Right . other)

instance Arbitrary2 (,) where
  liftArbitrary2 one other = (,) <$> one <*> other
  liftShrink2 one other (x, y) = map (,y) (one x) ++ map (x,) (other y)

instance Arbitrary a => Arbitrary1 (Either a) where { liftArbitrary = liftArbitrary2 arbitrary; liftShrink = liftShrink2 shrink }
instance Arbitrary a => Arbitrary1 ((,) a) where { liftArbitrary = liftArbitrary2 arbitrary; liftShrink = liftShrink2 shrink }

instance (Ord k, Arbitrary k) => Arbitrary1 (Map.Map k) where
  liftArbitrary = fmap Map.fromList . listOf . liftArbitrary
  liftShrink = shrinkMapBy Map.fromList Map.toList . shrinkList . liftShrink

instance Arbitrary1 IntMap.IntMap where
  liftArbitrary = fmap IntMap.fromList . listOf . liftArbitrary
  liftShrink = shrinkMapBy IntMap.fromList IntMap.toList . shrinkList . liftShrink

instance Arbitrary1 Seq.Seq where
  liftArbitrary = fmap Seq.fromList . listOf
  liftShrink = shrinkMapBy Seq.fromList toList . shrinkList

instance Arbitrary1 Tree where
  liftArbitrary gen = sized (\size -> chooseInt (0, size) >>= grow)
    where
      grow descendants = Node <$> gen <*> forest descendants
      forest 0 = return []
      forest count = chooseInt (1, count) >>= \share -> (:) <$> grow (share - 1) <*> forest (count - share)
  liftShrink smaller (Node x children) =
    children ++ map (uncurry Node) (liftShrink2 smaller (shrinkList (liftShrink smaller)) (x, children))

instance (CoArbitrary a, Arbitrary b) => Arbitrary (a -> b) where arbitrary = arbitrary1
instance (Arbitrary a, CoArbitrary a) => Arbitrary (Endo a) where arbitrary = Endo <$> arbitrary
instance Arbitrary a => Arbitrary [a] where { arbitrary = arbitrary1; shrink = shrink1 }
instance Arbitrary a => Arbitrary (Maybe a) where { arbitrary = arbitrary1; shrink = shrink1 }
instance Arbitrary a => Arbitrary (Seq.Seq a) where { arbitrary = arbitrary1; shrink = shrink1 }
instance Arbitrary a => Arbitrary (Tree a) where { arbitrary = arbitrary1; shrink = shrink1 }
instance Arbitrary a => Arbitrary (IntMap.IntMap a) where { arbitrary = arbitrary1; shrink = shrink1 }
instance (Ord k, Arbitrary k, Arbitrary a) => Arbitrary (Map.Map k a) where { arbitrary = arbitrary1; shrink = shrink1 }
instance (Arbitrary a, Arbitrary b) => Arbitrary (Either a b) where { arbitrary = arbitrary2; shrink = shrink2 }
instance (Arbitrary a, Arbitrary b) => Arbitrary (a, b) where { arbitrary = arbitrary2; shrink = shrink2 }

instance (Ord a, Arbitrary a) => Arbitrary (Set.Set a) where
  arbitrary = Set.fromList <$> arbitrary
  shrink = shrinkMap Set.fromList Set.toList

instance Arbitrary IntSet.IntSet where
  arbitrary = IntSet.fromList <$> arbitrary
  shrink = shrinkMap IntSet.fromList IntSet.toList

deriving instance Arbitrary a => Arbitrary (Identity a)
deriving instance Arbitrary a => Arbitrary (ZipList a)
deriving instance Arbitrary a => Arbitrary (Sum a)
deriving instance Arbitrary a => Arbitrary (Product a)
deriving instance Arbitrary a => Arbitrary (Dual a)
deriving instance Arbitrary a => Arbitrary (First a)
deriving instance Arbitrary a => Arbitrary (Last a)
deriving instance Arbitrary a => Arbitrary (Const a b)
deriving instance Arbitrary (f a) => Arbitrary (Alt f a)
deriving instance Arbitrary (m a) => Arbitrary (WrappedMonad m a)
deriving instance Arbitrary All
deriving instance Arbitrary Any

instance (Arbitrary a, Arbitrary b, Arbitrary c) => Arbitrary (a, b, c) where
  arbitrary = liftM3 (,,) arbitrary arbitrary arbitrary
  shrink = shrinkMap (\(a, (b, c)) -> (a, b, c)) (\(a, b, c) -> (a, (b, c)))

instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d) => Arbitrary (a, b, c, d) where
  arbitrary = liftM4 (,,,) arbitrary arbitrary arbitrary arbitrary
  shrink = shrinkMap (\(a, (b, c, d)) -> (a, b, c, d)) (\(a, b, c, d) -> (a, (b, c, d)))

instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e) => Arbitrary (a, b, c, d, e) where
  arbitrary = liftM5 (,,,,) arbitrary arbitrary arbitrary arbitrary arbitrary
  shrink = shrinkMap (\(a, (b, c, d, e)) -> (a, b, c, d, e)) (\(a, b, c, d, e) -> (a, (b, c, d, e)))

instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e, Arbitrary f) => Arbitrary (a, b, c, d, e, f) where
  arbitrary = (,,,,,) <$> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary
  shrink = shrinkMap (\(a, (b, c, d, e, f)) -> (a, b, c, d, e, f)) (\(a, b, c, d, e, f) -> (a, (b, c, d, e, f)))

instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e, Arbitrary f, Arbitrary g) => Arbitrary (a, b, c, d, e, f, g) where
  arbitrary = (,,,,,,) <$> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary
  shrink = shrinkMap (\(a, (b, c, d, e, f, g)) -> (a, b, c, d, e, f, g)) (\(a, b, c, d, e, f, g) -> (a, (b, c, d, e, f, g)))

instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e, Arbitrary f, Arbitrary g, Arbitrary h) =>
  Arbitrary (a, b, c, d, e, f, g, h) where
  arbitrary = (,,,,,,,) <$> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary
  shrink (a, b, c, d, e, f, g, h) = [(a, b, c, d, e, f, g, h) | (a, (b, c, d, e, f, g, h)) <- shrink (a, (b, c, d, e, f, g, h))]

instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e, Arbitrary f, Arbitrary g, Arbitrary h, Arbitrary i) =>
  Arbitrary (a, b, c, d, e, f, g, h, i) where
  arbitrary = (,,,,,,,,) <$> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary
  shrink (a, b, c, d, e, f, g, h, i) = [(a, b, c, d, e, f, g, h, i) | (a, (b, c, d, e, f, g, h, i)) <- shrink (a, (b, c, d, e, f, g, h, i))]

instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e, Arbitrary f, Arbitrary g, Arbitrary h, Arbitrary i, Arbitrary j) =>
  Arbitrary (a, b, c, d, e, f, g, h, i, j) where
  arbitrary = (,,,,,,,,,) <$> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary <*> arbitrary
  shrink (a, b, c, d, e, f, g, h, i, j) = [(a, b, c, d, e, f, g, h, i, j) | (a, (b, c, d, e, f, g, h, i, j)) <- shrink (a, (b, c, d, e, f, g, h, i, j))]

-- * Arguments of generated functions

class CoArbitrary a where
  coarbitrary :: a -> Gen b -> Gen b
  default coarbitrary :: (Generic a, GCoArbitrary (Rep a)) => a -> Gen b -> Gen b
  coarbitrary = genericCoarbitrary

genericCoarbitrary :: (Generic a, GCoArbitrary (Rep a)) => a -> Gen b -> Gen b
genericCoarbitrary = perturbing . Generic.from

(><) :: (Gen a -> Gen a) -> (Gen a -> Gen a) -> Gen a -> Gen a
(one >< other) gen = arbitrary >>= \n -> one (variant (n :: Int) (other gen))

coarbitraryIntegral :: Integral a => a -> Gen b -> Gen b
coarbitraryIntegral = variant

coarbitraryReal :: Real a => a -> Gen b -> Gen b
coarbitraryReal = coarbitrary . toRational

coarbitraryShow :: Show a => a -> Gen b -> Gen b
coarbitraryShow = coarbitrary . show

coarbitraryEnum :: Enum a => a -> Gen b -> Gen b
coarbitraryEnum = variant . fromEnum

instance CoArbitrary () where coarbitrary _ = id
instance CoArbitrary Bool where coarbitrary = coarbitraryEnum
instance CoArbitrary Ordering where coarbitrary = coarbitraryEnum
instance CoArbitrary Char where coarbitrary = coarbitraryEnum
instance CoArbitrary Integer where coarbitrary = variant
instance CoArbitrary Int where coarbitrary = variant
instance CoArbitrary Int8 where coarbitrary = variant
instance CoArbitrary Int16 where coarbitrary = variant
instance CoArbitrary Int32 where coarbitrary = variant
instance CoArbitrary Int64 where coarbitrary = variant
instance CoArbitrary Word where coarbitrary = variant
instance CoArbitrary Word8 where coarbitrary = variant
instance CoArbitrary Word16 where coarbitrary = variant
instance CoArbitrary Word32 where coarbitrary = variant
instance CoArbitrary Word64 where coarbitrary = variant
instance CoArbitrary Float where coarbitrary = coarbitraryReal
instance CoArbitrary Double where coarbitrary = coarbitraryReal
instance CoArbitrary a => CoArbitrary (Identity a) where coarbitrary = coarbitrary . runIdentity
instance CoArbitrary a => CoArbitrary (ZipList a) where coarbitrary = coarbitrary . getZipList
instance CoArbitrary a => CoArbitrary (Sum a) where coarbitrary = coarbitrary . getSum
instance CoArbitrary a => CoArbitrary (Product a) where coarbitrary = coarbitrary . getProduct
instance CoArbitrary a => CoArbitrary (Dual a) where coarbitrary = coarbitrary . getDual
instance CoArbitrary a => CoArbitrary (First a) where coarbitrary = coarbitrary . getFirst
instance CoArbitrary a => CoArbitrary (Last a) where coarbitrary = coarbitrary . getLast
instance CoArbitrary a => CoArbitrary (Const a b) where coarbitrary = coarbitrary . getConst
instance CoArbitrary All where coarbitrary = coarbitrary . getAll
instance CoArbitrary Any where coarbitrary = coarbitrary . getAny
instance CoArbitrary (f a) => CoArbitrary (Alt f a) where coarbitrary = coarbitrary . getAlt
instance (Arbitrary a, CoArbitrary a) => CoArbitrary (Endo a) where coarbitrary = coarbitrary . appEndo
instance HasResolution a => CoArbitrary (Fixed a) where coarbitrary = coarbitraryReal
instance (Integral a, CoArbitrary a) => CoArbitrary (Ratio a) where coarbitrary r = coarbitrary (numerator r, denominator r)
instance CoArbitrary a => CoArbitrary (Complex a) where coarbitrary (x :+ y) = coarbitrary (x, y)
instance CoArbitrary a => CoArbitrary (Maybe a) where coarbitrary = coarbitrary . maybe (Left ()) Right
instance CoArbitrary a => CoArbitrary (Seq.Seq a) where coarbitrary = coarbitrary . toList
instance CoArbitrary a => CoArbitrary (Set.Set a) where coarbitrary = coarbitrary . toList
instance CoArbitrary a => CoArbitrary (IntMap.IntMap a) where coarbitrary = coarbitrary . IntMap.toList
instance CoArbitrary a => CoArbitrary (Tree a) where coarbitrary (Node x children) = coarbitrary (x, children)
instance CoArbitrary IntSet.IntSet where coarbitrary = coarbitrary . IntSet.toList
instance (CoArbitrary k, CoArbitrary a) => CoArbitrary (Map.Map k a) where coarbitrary = coarbitrary . Map.toList

instance CoArbitrary a => CoArbitrary [a] where
  coarbitrary = foldr (\x rest -> variant 1 . coarbitrary x . rest) (variant 0)

instance (CoArbitrary a, CoArbitrary b) => CoArbitrary (Either a b) where
  coarbitrary = either (\x -> variant 0 . coarbitrary x) (\y -> variant 1 . coarbitrary y)

instance (Arbitrary a, CoArbitrary b) => CoArbitrary (a -> b) where
  coarbitrary f gen = arbitrary >>= \arguments -> coarbitrary (map f arguments) gen

instance (CoArbitrary a, CoArbitrary b) => CoArbitrary (a, b) where
  coarbitrary (a, b) = coarbitrary a . coarbitrary b

instance (CoArbitrary a, CoArbitrary b, CoArbitrary c) => CoArbitrary (a, b, c) where
  coarbitrary (a, b, c) = coarbitrary a . coarbitrary b . coarbitrary c

instance (CoArbitrary a, CoArbitrary b, CoArbitrary c, CoArbitrary d) => CoArbitrary (a, b, c, d) where
  coarbitrary (a, b, c, d) = coarbitrary a . coarbitrary b . coarbitrary c . coarbitrary d

instance (CoArbitrary a, CoArbitrary b, CoArbitrary c, CoArbitrary d, CoArbitrary e) => CoArbitrary (a, b, c, d, e) where
  coarbitrary (a, b, c, d, e) = coarbitrary a . coarbitrary b . coarbitrary c . coarbitrary d . coarbitrary e
