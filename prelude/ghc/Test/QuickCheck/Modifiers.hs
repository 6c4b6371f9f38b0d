-- | Wrappers that choose another generator, shrinker or printer for a type.
module Test.QuickCheck.Modifiers
  ( Blind (..), Fixed (..), OrderedList (..), NonEmptyList (..), InfiniteList (..), SortedList (..)
  , Positive (..), Negative (..), NonZero (..), NonNegative (..), NonPositive (..), Large (..), Small (..)
  , Smart (..), Shrink2 (..), Shrinking (..), ShrinkState (..), ASCIIString (..), UnicodeString (..), PrintableString (..)
  ) where

import Data.Char (isPrint)
import Data.Ix
import Data.List (sort)
import Test.QuickCheck.Arbitrary
import Test.QuickCheck.Gen
import Thih.QuickCheck.Property (discard)

-- * Printing and shrinking

newtype Blind a = Blind {getBlind :: a} deriving (Eq, Ord, Num, Integral, Real, Enum, Functor, Arbitrary)

instance Show (Blind a) where
  show _ = "(*)"

newtype Fixed a = Fixed {getFixed :: a} deriving (Eq, Ord, Show, Read, Num, Integral, Real, Enum, Functor)

instance Arbitrary a => Arbitrary (Fixed a) where
  arbitrary = Fixed <$> arbitrary

newtype Shrink2 a = Shrink2 {getShrink2 :: a} deriving (Eq, Ord, Show, Read, Num, Integral, Real, Enum, Functor)

instance Arbitrary a => Arbitrary (Shrink2 a) where
  arbitrary = Shrink2 <$> arbitrary
  shrink (Shrink2 x) = let once = shrink x in map Shrink2 (once ++ concatMap shrink once)

-- | Remembers which candidate worked last, and starts near it.
data Smart a = Smart Int a deriving (Functor)

instance Show a => Show (Smart a) where
  showsPrec precedence (Smart _ x) = showsPrec precedence x

instance Arbitrary a => Arbitrary (Smart a) where
  arbitrary = Smart 0 <$> arbitrary
  shrink (Smart place x) = uncurry alternate (splitAt (place - 2) (zipWith Smart [0 ..] (shrink x)))
    where
      alternate [] others = others
      alternate (first : rest) others = first : alternate others rest

data Shrinking s a = Shrinking s a deriving (Functor)

class ShrinkState s a where
  shrinkInit :: a -> s
  shrinkState :: a -> s -> [(a, s)]

instance Show a => Show (Shrinking s a) where
  showsPrec precedence (Shrinking _ x) = showsPrec precedence x

instance (Arbitrary a, ShrinkState s a) => Arbitrary (Shrinking s a) where
  arbitrary = (\x -> Shrinking (shrinkInit x) x) <$> arbitrary
  shrink (Shrinking state x) = [Shrinking later y | (y, later) <- shrinkState x state]

-- * Lists

newtype OrderedList a = Ordered {getOrdered :: [a]} deriving (Eq, Ord, Show, Read, Functor)

instance (Ord a, Arbitrary a) => Arbitrary (OrderedList a) where
  arbitrary = Ordered <$> orderedList
  shrink = map Ordered . filter (\items -> sort items == items) . shrink . getOrdered

newtype SortedList a = Sorted {getSorted :: [a]} deriving (Eq, Ord, Show, Read, Functor)

instance (Arbitrary a, Ord a) => Arbitrary (SortedList a) where
  arbitrary = Sorted <$> orderedList
  shrink = shrinkMap (Sorted . sort) getSorted

newtype NonEmptyList a = NonEmpty {getNonEmpty :: [a]} deriving (Eq, Ord, Show, Read, Functor)

instance Arbitrary a => Arbitrary (NonEmptyList a) where
  arbitrary = NonEmpty <$> arbitrary `suchThat` (not . null)
  shrink = map NonEmpty . filter (not . null) . shrink . getNonEmpty

data InfiniteList a = InfiniteList {getInfiniteList :: [a], infiniteListInternalData :: InfiniteListInternalData a}

-- | Shrinking finds the start of the list that the test looks at.
data InfiniteListInternalData a = Endless | StartingWith [a]

instance Show a => Show (InfiniteList a) where
  showsPrec _ (InfiniteList _ Endless) = showString "<infinite list>"
  showsPrec precedence (InfiniteList _ (StartingWith start)) = showParen (precedence > 10) (shows start . showString " ++ ...")

instance Arbitrary a => Arbitrary (InfiniteList a) where
  arbitrary = (`InfiniteList` Endless) <$> infiniteList
  shrink (InfiniteList items known) = map padded $ case known of
    Endless -> [take count items | count <- iterate (* 2) 1]
    StartingWith start -> shrink start
    where
      padded start = InfiniteList (start ++ discard) (StartingWith start)

-- * Numbers

newtype Positive a = Positive {getPositive :: a} deriving (Eq, Ord, Show, Read, Enum, Functor)

instance (Num a, Ord a, Arbitrary a) => Arbitrary (Positive a) where
  arbitrary = Positive <$> fmap abs arbitrary `suchThat` (> 0)
  shrink = map Positive . filter (> 0) . shrink . getPositive

newtype Negative a = Negative {getNegative :: a} deriving (Eq, Ord, Show, Read, Enum, Functor)

instance (Num a, Ord a, Arbitrary a) => Arbitrary (Negative a) where
  arbitrary = Negative <$> arbitrary `suchThat` (< 0)
  shrink = map Negative . filter (< 0) . shrink . getNegative

newtype NonZero a = NonZero {getNonZero :: a} deriving (Eq, Ord, Show, Read, Enum, Functor)

instance (Num a, Eq a, Arbitrary a) => Arbitrary (NonZero a) where
  arbitrary = NonZero <$> arbitrary `suchThat` (/= 0)
  shrink = map NonZero . filter (/= 0) . shrink . getNonZero

newtype NonNegative a = NonNegative {getNonNegative :: a} deriving (Eq, Ord, Show, Read, Enum, Functor)

instance (Num a, Ord a, Arbitrary a) => Arbitrary (NonNegative a) where
  arbitrary = NonNegative <$> fmap abs arbitrary `suchThat` (>= 0)
  shrink = map NonNegative . filter (>= 0) . shrink . getNonNegative

newtype NonPositive a = NonPositive {getNonPositive :: a} deriving (Eq, Ord, Show, Read, Enum, Functor)

instance (Num a, Ord a, Arbitrary a) => Arbitrary (NonPositive a) where
  arbitrary = NonPositive <$> arbitrary `suchThat` (<= 0)
  shrink = map NonPositive . filter (<= 0) . shrink . getNonPositive

newtype Large a = Large {getLarge :: a} deriving (Eq, Ord, Show, Read, Num, Integral, Real, Enum, Ix, Functor)

instance (Integral a, Bounded a) => Arbitrary (Large a) where
  arbitrary = Large <$> arbitrarySizedBoundedIntegral
  shrink = shrinkIntegral

newtype Small a = Small {getSmall :: a} deriving (Eq, Ord, Show, Read, Num, Integral, Real, Enum, Ix, Functor)

instance Integral a => Arbitrary (Small a) where
  arbitrary = arbitrarySizedIntegral
  shrink = shrinkIntegral

-- * Strings

newtype ASCIIString = ASCIIString {getASCIIString :: String} deriving (Eq, Ord, Show, Read)

instance Arbitrary ASCIIString where
  arbitrary = ASCIIString <$> listOf arbitraryASCIIChar
  shrink = shrinkMap ASCIIString getASCIIString

newtype UnicodeString = UnicodeString {getUnicodeString :: String} deriving (Eq, Ord, Show, Read)

instance Arbitrary UnicodeString where
  arbitrary = UnicodeString <$> listOf arbitraryUnicodeChar
  shrink = shrinkMap UnicodeString getUnicodeString

newtype PrintableString = PrintableString {getPrintableString :: String} deriving (Eq, Ord, Show, Read)

instance Arbitrary PrintableString where
  arbitrary = PrintableString <$> listOf arbitraryPrintableChar
  shrink = map PrintableString . filter (all isPrint) . shrink . getPrintableString
