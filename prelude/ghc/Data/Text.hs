-- | Strict Unicode text.
module Data.Text
  ( Text, pack, unpack, empty, singleton, cons, snoc, append, concat, unlines, unwords, intercalate, replicate, unfoldr
  , unfoldrN, null, length, compareLength, uncons, unsnoc, head, last, maximum, minimum, tail, init, index, map
  , concatMap, filter, partition, intersperse, transpose, copy, reverse, toUpper, toLower, toCaseFold, toTitle
  , justifyLeft, justifyRight, center, foldl, foldl', foldr, foldl1, foldl1', foldr1, any, all, scanl, scanr, scanl1
  , scanr1, mapAccumL, mapAccumR, zip, zipWith, splitAt, take, drop, takeEnd, dropEnd, span, break, takeWhile
  , dropWhile, takeWhileEnd, dropWhileEnd, dropAround, strip, stripStart, stripEnd, lines, words, group, inits, tails
  , groupBy, chunksOf, split, elem, count, find, findIndex, isPrefixOf, isSuffixOf, isInfixOf, stripPrefix, stripSuffix
  , commonPrefixes, breakOn, breakOnEnd, breakOnAll, splitOn, replace
  ) where

import Prelude (Bool, Char, Int, Maybe, Ordering, String, fst, (.))
import qualified Thih.Packed.Operations as P
import Thih.Packed.Row (chars, fromChars)
import Thih.Packed.Text

infixr 5 `cons`

pack :: String -> Text
pack = fromChars

unpack :: Text -> String
unpack = chars

empty :: Text
empty = P.empty

singleton :: Char -> Text
singleton = P.singleton

cons, intersperse :: Char -> Text -> Text
cons = P.cons
intersperse = P.intersperse

snoc :: Text -> Char -> Text
snoc = P.snoc

append :: Text -> Text -> Text
append = P.append

concat, unlines, unwords :: [Text] -> Text
concat = P.concat
unlines = P.unlines
unwords = P.unwords

intercalate :: Text -> [Text] -> Text
intercalate = P.intercalate

replicate, take, drop, takeEnd, dropEnd :: Int -> Text -> Text
replicate = P.replicateWhole
take = P.take
drop = P.drop
takeEnd = P.takeEnd
dropEnd = P.dropEnd

unfoldr :: (a -> Maybe (Char, a)) -> a -> Text
unfoldr = P.unfoldr

unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN limit next = fst . P.unfoldrN limit next

null :: Text -> Bool
null = P.null

length :: Text -> Int
length = P.length

compareLength :: Text -> Int -> Ordering
compareLength = P.compareLength

uncons :: Text -> Maybe (Char, Text)
uncons = P.uncons

unsnoc :: Text -> Maybe (Text, Char)
unsnoc = P.unsnoc

head, last, maximum, minimum :: Text -> Char
head = P.head
last = P.last
maximum = P.maximum
minimum = P.minimum

tail, init, copy, reverse, toUpper, toLower, toCaseFold, toTitle, strip, stripStart, stripEnd :: Text -> Text
tail = P.tail
init = P.init
copy = P.copy
reverse = P.reverse
toUpper = P.toUpper
toLower = P.toLower
toCaseFold = P.toCaseFold
toTitle = P.toTitle
strip = P.strip
stripStart = P.stripStart
stripEnd = P.stripEnd

index :: Text -> Int -> Char
index = P.index

map :: (Char -> Char) -> Text -> Text
map = P.map

concatMap :: (Char -> Text) -> Text -> Text
concatMap = P.concatMap

filter, takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, dropAround :: (Char -> Bool) -> Text -> Text
filter = P.filter
takeWhile = P.takeWhile
dropWhile = P.dropWhile
takeWhileEnd = P.takeWhileEnd
dropWhileEnd = P.dropWhileEnd
dropAround = P.dropAround

partition, span, break :: (Char -> Bool) -> Text -> (Text, Text)
partition = P.partition
span = P.span
break = P.break

transpose :: [Text] -> [Text]
transpose = P.transpose

justifyLeft, justifyRight, center :: Int -> Char -> Text -> Text
justifyLeft = P.justifyLeft
justifyRight = P.justifyRight
center = P.center

foldl, foldl' :: (a -> Char -> a) -> a -> Text -> a
foldl = P.foldl
foldl' = P.foldl'

foldr :: (Char -> a -> a) -> a -> Text -> a
foldr = P.foldr

foldl1, foldl1', foldr1 :: (Char -> Char -> Char) -> Text -> Char
foldl1 = P.foldl1
foldl1' = P.foldl1'
foldr1 = P.foldr1

any, all :: (Char -> Bool) -> Text -> Bool
any = P.any
all = P.all

scanl, scanr :: (Char -> Char -> Char) -> Char -> Text -> Text
scanl = P.scanl
scanr = P.scanr

scanl1, scanr1 :: (Char -> Char -> Char) -> Text -> Text
scanl1 = P.scanl1
scanr1 = P.scanr1

mapAccumL, mapAccumR :: (a -> Char -> (a, Char)) -> a -> Text -> (a, Text)
mapAccumL = P.mapAccumL
mapAccumR = P.mapAccumR

zip :: Text -> Text -> [(Char, Char)]
zip = P.zip

zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f one other = pack (P.zipWith f one other)

splitAt :: Int -> Text -> (Text, Text)
splitAt = P.splitAt

lines, words, group, inits, tails :: Text -> [Text]
lines = P.lines
words = P.words
group = P.group
inits = P.inits
tails = P.tails

groupBy :: (Char -> Char -> Bool) -> Text -> [Text]
groupBy = P.groupBy

chunksOf :: Int -> Text -> [Text]
chunksOf = P.chunksOf

split :: (Char -> Bool) -> Text -> [Text]
split = P.fields

elem :: Char -> Text -> Bool
elem = P.elem

count :: Text -> Text -> Int
count = P.countWhole

find :: (Char -> Bool) -> Text -> Maybe Char
find = P.find

findIndex :: (Char -> Bool) -> Text -> Maybe Int
findIndex = P.findIndex

isPrefixOf, isSuffixOf, isInfixOf :: Text -> Text -> Bool
isPrefixOf = P.isPrefixOf
isSuffixOf = P.isSuffixOf
isInfixOf = P.isInfixOf

stripPrefix, stripSuffix :: Text -> Text -> Maybe Text
stripPrefix = P.stripPrefix
stripSuffix = P.stripSuffix

commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes = P.commonPrefixes

breakOn, breakOnEnd :: Text -> Text -> (Text, Text)
breakOn = P.breakOn
breakOnEnd = P.breakOnEnd

breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll = P.breakOnAll

splitOn :: Text -> Text -> [Text]
splitOn = P.splitOn

replace :: Text -> Text -> Text -> Text
replace = P.replace
