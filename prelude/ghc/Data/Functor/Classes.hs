-- | Eq, Ord, Show and Read for type constructors: each method is told how to treat the elements.
module Data.Functor.Classes
  ( Eq1 (..), Ord1 (..), Show1 (..), Read1 (..), Eq2 (..), Ord2 (..), Show2 (..), Read2 (..)
  , eq1, compare1, showsPrec1, readsPrec1, eq2, compare2, showsPrec2, readsPrec2
  , showsUnaryWith, showsBinaryWith, readsData, readsUnaryWith, readsBinaryWith
  , readPrec1, readPrec2, readData, readUnaryWith, readBinaryWith
  , liftReadListDefault, liftReadListPrecDefault, liftReadList2Default, liftReadListPrec2Default
  , showsUnary, showsUnary1, showsBinary1, readsUnary, readsUnary1, readsBinary1
  ) where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord (Down (..))
import Thih.Monoid (NonEmpty (..))
import Thih.Read (Read (..), ReadPrec (..), afterPunctuation, readBracketed)
import Thih.Show (showCommas)

class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one many = showCommas '[' ']' . map (liftShowsPrec one many 0)

class Read1 f where
  {-# MINIMAL liftReadsPrec | liftReadPrec #-}
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
  liftReadsPrec one many = reader (liftReadPrec (ReadPrec one) (anywhere many))
  liftReadList one many = readBracketed (liftReadsPrec one many 0)
  liftReadPrec one many = ReadPrec (liftReadsPrec (reader one) (reader many 0))
  liftReadListPrec one many = anywhere (liftReadList (reader one) (reader many 0))

class Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

class Eq2 f => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

class Show2 f where
  liftShowsPrec2 ::
    (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> Int -> f a b -> ShowS
  liftShowList2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> [f a b] -> ShowS
  liftShowList2 oneA manyA oneB manyB = showCommas '[' ']' . map (liftShowsPrec2 oneA manyA oneB manyB 0)

class Read2 f where
  {-# MINIMAL liftReadsPrec2 | liftReadPrec2 #-}
  liftReadsPrec2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
  liftReadsPrec2 oneA manyA oneB manyB = reader (liftReadPrec2 (ReadPrec oneA) (anywhere manyA) (ReadPrec oneB) (anywhere manyB))
  liftReadList2 oneA manyA oneB manyB = readBracketed (liftReadsPrec2 oneA manyA oneB manyB 0)
  liftReadPrec2 oneA manyA oneB manyB = ReadPrec (liftReadsPrec2 (reader oneA) (reader manyA 0) (reader oneB) (reader manyB 0))
  liftReadListPrec2 oneA manyA oneB manyB = anywhere (liftReadList2 (reader oneA) (reader manyA 0) (reader oneB) (reader manyB 0))

reader :: ReadPrec a -> Int -> ReadS a
reader (ReadPrec atPrecedence) = atPrecedence

anywhere :: ReadS a -> ReadPrec a
anywhere = ReadPrec . const

-- * With the elements' own instances

eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 = liftEq2 (==) (==)

compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 = liftCompare2 compare compare

showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = liftReadPrec readPrec readListPrec

readPrec2 :: (Read2 f, Read a, Read b) => ReadPrec (f a b)
readPrec2 = liftReadPrec2 readPrec readListPrec readPrec readListPrec

-- * For writing instances

liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one many = reader (liftReadListPrec (ReadPrec one) (anywhere many)) 0

liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault one many = anywhere (readBracketed (reader (liftReadPrec one many) 0))

liftReadList2Default :: Read2 f => (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
liftReadList2Default oneA manyA oneB manyB = reader (liftReadListPrec2 (ReadPrec oneA) (anywhere manyA) (ReadPrec oneB) (anywhere manyB)) 0

liftReadListPrec2Default :: Read2 f => ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
liftReadListPrec2Default oneA manyA oneB manyB = anywhere (readBracketed (reader (liftReadPrec2 oneA manyA oneB manyB) 0))

readData :: ReadPrec a -> ReadPrec a
readData bare = ReadPrec (\precedence -> readParen (precedence > 10) (reader bare 10))

readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith one name build = anywhere (concatMap (uncurry (readsUnaryWith (reader one) name build)) . lex)

readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith first second name build = anywhere (concatMap (uncurry (readsBinaryWith (reader first) (reader second) name build)) . lex)

showsUnary :: Show a => String -> Int -> a -> ShowS
showsUnary = showsUnaryWith showsPrec

showsUnary1 :: (Show1 f, Show a) => String -> Int -> f a -> ShowS
showsUnary1 = showsUnaryWith showsPrec1

showsBinary1 :: (Show1 f, Show1 g, Show a) => String -> Int -> f a -> g a -> ShowS
showsBinary1 = showsBinaryWith showsPrec1 showsPrec1

readsUnary :: Read a => String -> (a -> t) -> String -> ReadS t
readsUnary = readsUnaryWith readsPrec

readsUnary1 :: (Read1 f, Read a) => String -> (f a -> t) -> String -> ReadS t
readsUnary1 = readsUnaryWith readsPrec1

readsBinary1 :: (Read1 f, Read1 g, Read a) => String -> (f a -> g a -> t) -> String -> ReadS t
readsBinary1 = readsBinaryWith readsPrec1 readsPrec1

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith one name precedence x = showParen (precedence > 10) (showString name . showChar ' ' . one 11 x)

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith first second name precedence x y =
  showsUnaryWith (\_ () -> first 11 x . showChar ' ' . second 11 y) name precedence ()

-- | The function is given a constructor's name, and reads what follows it.
readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData arguments precedence = readParen (precedence > 10) (concatMap (uncurry arguments) . lex)

readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith one name build found text = [(build x, rest) | found == name, (x, rest) <- one 11 text]

readsBinaryWith :: (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith first second name build found text =
  [(partial y, rest) | (partial, more) <- readsUnaryWith first name build found text, (y, rest) <- second 11 more]

-- * Maybe

instance Eq1 Maybe where
  liftEq same one other = liftEq same (foldMap (: []) one) (foldMap (: []) other)

instance Ord1 Maybe where
  liftCompare order one other = liftCompare order (foldMap (: []) one) (foldMap (: []) other)

instance Show1 Maybe where
  liftShowsPrec one _ precedence = maybe (showString "Nothing") (showsUnaryWith one "Just" precedence)

instance Read1 Maybe where
  liftReadsPrec one _ precedence =
    readParen False (\text -> [(Nothing, rest) | ("Nothing", rest) <- lex text])
      <> readsData (readsUnaryWith one "Just" Just) precedence

-- * Lists

instance Eq1 [] where
  liftEq same xs ys = liftCompare (\x y -> if same x y then EQ else LT) xs ys == EQ

instance Ord1 [] where
  liftCompare order (x : xs) (y : ys) = order x y <> liftCompare order xs ys
  liftCompare _ xs ys = compare (null ys) (null xs)

instance Show1 [] where
  liftShowsPrec _ many _ = many

instance Read1 [] where
  liftReadsPrec _ many _ = many

instance Eq1 NonEmpty where
  liftEq same (x :| xs) (y :| ys) = liftEq same (x : xs) (y : ys)

instance Ord1 NonEmpty where
  liftCompare order (x :| xs) (y :| ys) = liftCompare order (x : xs) (y : ys)

instance Show1 NonEmpty where
  liftShowsPrec one many precedence (x :| xs) = showParen (precedence > 5) (one 6 x . showString " :| " . many xs)

instance Read1 NonEmpty where
  liftReadsPrec one many precedence = readParen (precedence > 5) $ \text ->
    [(x :| xs, rest) | (x, operator) <- one 6 text, (":|", more) <- lex operator, (xs, rest) <- many more]

-- * Wrappers

instance Eq1 Identity where
  liftEq same (Identity x) (Identity y) = same x y

instance Ord1 Identity where
  liftCompare order (Identity x) (Identity y) = order x y

instance Show1 Identity where
  liftShowsPrec one _ precedence = showsUnaryWith one "Identity" precedence . runIdentity

instance Read1 Identity where
  liftReadsPrec one _ = readsData (readsUnaryWith one "Identity" Identity)

instance Eq1 Down where
  liftEq same (Down x) (Down y) = same x y

-- | As in GHC 9.0, this does not reverse the order.
instance Ord1 Down where
  liftCompare order (Down x) (Down y) = order x y

instance Show1 Down where
  liftShowsPrec one _ precedence = showsUnaryWith one "Down" precedence . getDown

instance Read1 Down where
  liftReadsPrec one _ = readsData (readsUnaryWith one "Down" Down)

-- * Pairs

instance Eq2 (,) where
  liftEq2 first second (a, b) (u, v) = first a u && second b v

instance Ord2 (,) where
  liftCompare2 first second (a, b) (u, v) = first a u <> second b v

instance Show2 (,) where
  liftShowsPrec2 first _ second _ _ (a, b) = showCommas '(' ')' [first 0 a, second 0 b]

instance Read2 (,) where
  liftReadsPrec2 first _ second _ _ = readParen True $ \text ->
    [((a, b), rest) | (a, comma) <- first 0 text, more <- afterPunctuation ',' comma, (b, rest) <- second 0 more]

instance Eq a => Eq1 ((,) a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 ((,) a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 ((,) a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Read a => Read1 ((,) a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList

-- * Either

instance Eq2 Either where
  liftEq2 onLeft _ (Left x) = either (onLeft x) (const False)
  liftEq2 _ onRight (Right x) = either (const False) (onRight x)

instance Ord2 Either where
  liftCompare2 onLeft _ (Left x) = either (onLeft x) (const LT)
  liftCompare2 _ onRight (Right x) = either (const GT) (onRight x)

instance Show2 Either where
  liftShowsPrec2 onLeft _ onRight _ precedence =
    either (showsUnaryWith onLeft "Left" precedence) (showsUnaryWith onRight "Right" precedence)

instance Read2 Either where
  liftReadsPrec2 onLeft _ onRight _ =
    readsData (readsUnaryWith onLeft "Left" Left <> readsUnaryWith onRight "Right" Right)

instance Eq a => Eq1 (Either a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Either a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 (Either a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Read a => Read1 (Either a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList

-- * Const

instance Eq2 Const where
  liftEq2 same _ (Const x) (Const y) = same x y

instance Ord2 Const where
  liftCompare2 order _ (Const x) (Const y) = order x y

instance Show2 Const where
  liftShowsPrec2 one _ _ _ precedence = showsUnaryWith one "Const" precedence . getConst

instance Read2 Const where
  liftReadsPrec2 one _ _ _ = readsData (readsUnaryWith one "Const" Const)

instance Eq a => Eq1 (Const a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Const a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 (Const a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Read a => Read1 (Const a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList
