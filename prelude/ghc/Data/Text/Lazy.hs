-- | Lazy Unicode text.
module Data.Text.Lazy
  ( Text, pack, unpack, empty, singleton, repeat, cons, snoc, append, concat, unlines, unwords, intercalate, replicate
  , iterate, unfoldr, unfoldrN, null, length, compareLength, uncons, unsnoc, head, last, maximum, minimum, tail, init
  , index, map, concatMap, filter, partition, intersperse, transpose, reverse, cycle, toUpper, toLower, toCaseFold
  , toTitle, justifyLeft, justifyRight, center, foldl, foldl', foldr, foldl1, foldl1', foldr1, any, all, scanl, scanr
  , scanl1, scanr1, mapAccumL, mapAccumR, zip, zipWith, splitAt, take, drop, takeEnd, dropEnd, span, break, takeWhile
  , dropWhile, takeWhileEnd, dropWhileEnd, dropAround, strip, stripStart, stripEnd, lines, words, group, inits, tails
  , groupBy, chunksOf, split, elem, count, find, isPrefixOf, isSuffixOf, isInfixOf, stripPrefix, stripSuffix
  , commonPrefixes, breakOn, breakOnEnd, breakOnAll, splitOn, replace, fromChunks, toChunks, foldrChunks, foldlChunks
  , fromStrict, toStrict
  ) where

import Data.Int (Int64)
import Prelude (Bool, Char, Maybe, Ordering, String, fst, (.))
import Thih.Packed.LazyText
import qualified Thih.Packed.Operations as P
import Thih.Packed.Row (chars, fromChars)
import qualified Thih.Packed.Text as Strict

infixr 5 `cons`

pack :: String -> Text
pack = fromChars

unpack :: Text -> String
unpack = chars

empty :: Text
empty = P.empty

singleton, repeat :: Char -> Text
singleton = P.singleton
repeat = P.repeat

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

replicate, take, drop, takeEnd, dropEnd :: Int64 -> Text -> Text
replicate = P.replicateWhole
take = P.take
drop = P.drop
takeEnd = P.takeEnd
dropEnd = P.dropEnd

iterate :: (Char -> Char) -> Char -> Text
iterate = P.iterate

unfoldr :: (a -> Maybe (Char, a)) -> a -> Text
unfoldr = P.unfoldr

unfoldrN :: Int64 -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN limit next = fst . P.unfoldrN limit next

null :: Text -> Bool
null = P.null

length :: Text -> Int64
length = P.length

compareLength :: Text -> Int64 -> Ordering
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

tail, init, reverse, cycle, toUpper, toLower, toCaseFold, toTitle, strip, stripStart, stripEnd :: Text -> Text
tail = P.tail
init = P.init
reverse = P.reverse
cycle = P.cycle
toUpper = P.toUpper
toLower = P.toLower
toCaseFold = P.toCaseFold
toTitle = P.toTitle
strip = P.strip
stripStart = P.stripStart
stripEnd = P.stripEnd

index :: Text -> Int64 -> Char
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

justifyLeft, justifyRight, center :: Int64 -> Char -> Text -> Text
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

splitAt :: Int64 -> Text -> (Text, Text)
splitAt = P.splitAt

lines, words, group, inits, tails :: Text -> [Text]
lines = P.lines
words = P.words
group = P.group
inits = P.inits
tails = P.tails

groupBy :: (Char -> Char -> Bool) -> Text -> [Text]
groupBy = P.groupBy

chunksOf :: Int64 -> Text -> [Text]
chunksOf = P.chunksOf

split :: (Char -> Bool) -> Text -> [Text]
split = P.fields

elem :: Char -> Text -> Bool
elem = P.elem

count :: Text -> Text -> Int64
count = P.countWhole

find :: (Char -> Bool) -> Text -> Maybe Char
find = P.find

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

fromChunks :: [Strict.Text] -> Text
fromChunks = P.fromChunks

toChunks :: Text -> [Strict.Text]
toChunks = P.toChunks

foldrChunks :: (Strict.Text -> a -> a) -> a -> Text -> a
foldrChunks = P.foldrChunks

foldlChunks :: (a -> Strict.Text -> a) -> a -> Text -> a
foldlChunks = P.foldlChunks

fromStrict :: Strict.Text -> Text
fromStrict = P.convert

toStrict :: Text -> Strict.Text
toStrict = P.convert
