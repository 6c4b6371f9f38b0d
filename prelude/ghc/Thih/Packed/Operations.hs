-- | The functions that texts and byte strings share. Each public module gives them at its own types.
module Thih.Packed.Operations where

import Data.Char (isDigit, isSpace)
import qualified Data.Char as Char
import qualified Data.List as L
import Data.Maybe
import Prelude
  ( Bool (..), Char, Eq (..), Int, Integer, Integral, Num (..), Ord (..), Ordering, String
  , div, error, flip, fmap, fromIntegral, fst, not, otherwise, snd, (&&), (++), (.), (<$>)
  )
import Thih.Packed.Row
import Thih.Primitive (primArrayIndex)

-- * To and from lists

pack :: (Packed t, Element e) => [e] -> t
pack = fromChars . L.map toChar

unpack :: (Packed t, Element e) => t -> [e]
unpack = L.map fromChar . chars

convert :: (Packed s, Packed t) => s -> t
convert = fromChars . chars

through :: Packed t => (String -> String) -> t -> t
through f = fromChars . f . chars

pieces :: Packed t => (String -> [String]) -> t -> [t]
pieces f = L.map fromChars . f . chars

on :: Element e => (e -> a) -> Char -> a
on f = f . fromChar

-- | The elements, of which the named function needs one.
some :: (Packed t, Element e) => String -> t -> [e]
some function whole = if null whole then error (complaint whole function) else unpack whole

-- | A part to search for, which must not be empty.
needle :: Packed t => String -> t -> t
needle function part = if null part then error (complaint part function) else part

-- * Building

empty :: Packed t => t
empty = fromChars ""

singleton, repeat :: (Packed t, Element e) => e -> t
singleton x = pack [x]
repeat = pack . L.repeat

cons, cons' :: (Packed t, Element e) => e -> t -> t
cons x = append (singleton x)
cons' = cons

snoc :: (Packed t, Element e) => t -> e -> t
snoc whole x = append whole (singleton x)

append :: Packed t => t -> t -> t
append one other = concat [one, other]

concat, unlines, unwords :: Packed t => [t] -> t
concat parts = whole
  where
    whole = if isLazy whole then fromChars (L.concatMap chars parts) else fromSlice (joinSlices (L.map toSlice parts))
unlines = let end = fromChars "\n" in concat . L.foldr (\line rest -> line : end : rest) []
unwords = intercalate (fromChars " ")

intercalate :: Packed t => t -> [t] -> t
intercalate gap = concat . L.intersperse gap

replicate :: (Packed t, Element e, Integral n) => n -> e -> t
replicate count = pack . L.replicate (fromIntegral count)

replicateWhole :: (Packed t, Integral n) => n -> t -> t
replicateWhole count = concat . L.replicate (fromIntegral count)

iterate :: (Packed t, Element e) => (e -> e) -> e -> t
iterate next = pack . L.iterate next

unfoldr :: (Packed t, Element e) => (a -> Maybe (e, a)) -> a -> t
unfoldr next = pack . L.unfoldr next

-- | Also gives the seed that is left, if the count ran out first.
unfoldrN :: (Packed t, Element e, Integral n) => n -> (a -> Maybe (e, a)) -> a -> (t, Maybe a)
unfoldrN limit next = go [] limit
  where
    go done count seed
      | count <= 0 = (pack (L.reverse done), Just seed)
      | otherwise = maybe (pack (L.reverse done), Nothing) (\(x, later) -> go (x : done) (count - 1) later) (next seed)

-- * The ends

null :: Packed t => t -> Bool
null whole = if isLazy whole then isNothing (behead whole) else size whole == 0

length :: (Packed t, Integral n) => t -> n
length = fromIntegral . size

compareLength :: (Packed t, Integral n) => t -> n -> Ordering
compareLength whole count = compare (length (take (count + 1) whole)) count

uncons :: (Packed t, Element e) => t -> Maybe (e, t)
uncons whole = (\(c, rest) -> (fromChar c, rest)) <$> behead whole

unsnoc :: (Packed t, Element e) => t -> Maybe (t, e)
unsnoc whole = if null whole then Nothing else Just (init whole, last whole)

head, last, maximum, minimum :: (Packed t, Element e) => t -> e
head = L.head . some "head"
last whole = L.head (some "last" (takeEnd (1 :: Int) whole))
maximum = fromChar . L.maximum . some "maximum"
minimum = fromChar . L.minimum . some "minimum"

tail, init :: Packed t => t -> t
tail whole = maybe (error (complaint whole "tail")) snd (behead whole)
init whole = if null whole then error (complaint whole "init") else dropEnd (1 :: Int) whole

index :: (Packed t, Element e, Integral n) => t -> n -> e
index whole place
  | place >= 0, Just (x, _) <- uncons (drop place whole) = x
  | otherwise = error (L.dropWhileEnd (/= ':') (complaint whole "index") ++ if place < 0 then " negative index" else " index too large")

-- * Transforming

map :: (Packed t, Element e) => (e -> e) -> t -> t
map f = through (L.map (toChar . on f))

concatMap :: (Packed t, Element e) => (e -> t) -> t -> t
concatMap f = concat . L.map f . unpack

filter :: (Packed t, Element e) => (e -> Bool) -> t -> t
filter keep = through (L.filter (on keep))

partition :: (Packed t, Element e) => (e -> Bool) -> t -> (t, t)
partition keep whole = (filter keep whole, filter (not . keep) whole)

intersperse :: (Packed t, Element e) => e -> t -> t
intersperse = through . L.intersperse . toChar

transpose :: Packed t => [t] -> [t]
transpose = L.map fromChars . L.transpose . L.map chars

copy, reverse, sort, cycle, toUpper, toLower, toCaseFold, toTitle :: Packed t => t -> t
copy = convert
reverse = through L.reverse
sort = through L.sort
cycle = fromChars . L.cycle . some "cycle"
toUpper = recase True (L.foldr (\c rest -> if c == 'ß' then 'S' : 'S' : rest else Char.toUpper c : rest) [])
toLower = recase False (L.map Char.toLower)
toCaseFold = toLower . toUpper
toTitle = through (snd . L.mapAccumL step False)
  where
    step inWord c
      | Char.isLetter c = (True, if inWord then Char.toLower c else Char.toTitle c)
      | otherwise = (inWord && not (isSpace c), c)

recase :: Packed t => Bool -> (String -> String) -> t -> t
recase isUpper change whole
  | not (isLazy whole), Just changed <- asciiCase isUpper (toSlice whole) = fromSlice changed
  | otherwise = through change whole

justifyLeft, justifyRight, center :: (Packed t, Integral n) => n -> Char -> t -> t
justifyLeft width filler whole = append whole (replicate (width - length whole) filler)
justifyRight width filler whole = append (replicate (width - length whole) filler) whole
center width filler whole = justifyRight width filler (append whole (replicate ((width - length whole) `div` 2) filler))

-- * Folds and scans

foldl, foldl' :: (Packed t, Element e) => (a -> e -> a) -> a -> t -> a
foldl f start = L.foldl f start . unpack
foldl' f start = L.foldl' f start . unpack

foldr, foldr' :: (Packed t, Element e) => (e -> a -> a) -> a -> t -> a
foldr f end = L.foldr f end . unpack
foldr' f end = foldl' (flip f) end . reverse

foldl1, foldl1', foldr1, foldr1' :: (Packed t, Element e) => (e -> e -> e) -> t -> e
foldl1 f = L.foldl1 f . some "foldl1"
foldl1' f = L.foldl1' f . some "foldl1'"
foldr1 f = L.foldr1 f . some "foldr1"
foldr1' f = L.foldl1' (flip f) . L.reverse . some "foldr1'"

any, all :: (Packed t, Element e) => (e -> Bool) -> t -> Bool
any test = L.any test . unpack
all test = L.all test . unpack

scanl, scanr :: (Packed t, Element e) => (e -> e -> e) -> e -> t -> t
scanl f start = pack . L.scanl f start . unpack
scanr f end = pack . L.scanr f end . unpack

scanl1, scanr1 :: (Packed t, Element e) => (e -> e -> e) -> t -> t
scanl1 f = pack . L.scanl1 f . unpack
scanr1 f = pack . L.scanr1 f . unpack

mapAccumL, mapAccumR :: (Packed t, Element e) => (a -> e -> (a, e)) -> a -> t -> (a, t)
mapAccumL f start = fmap pack . L.mapAccumL f start . unpack
mapAccumR f start = fmap pack . L.mapAccumR f start . unpack

zip :: (Packed t, Element e) => t -> t -> [(e, e)]
zip = zipWith (,)

zipWith :: (Packed t, Element e) => (e -> e -> a) -> t -> t -> [a]
zipWith f one other = L.zipWith f (unpack one) (unpack other)

unzip :: (Packed t, Element e) => [(e, e)] -> (t, t)
unzip pairs = (pack (L.map fst pairs), pack (L.map snd pairs))

-- * Parts

splitAt :: (Packed t, Integral n) => n -> t -> (t, t)
splitAt count whole = cut (fromIntegral count) whole

take, drop, takeEnd, dropEnd :: (Packed t, Integral n) => n -> t -> t
take count whole = fst (splitAt count whole)
drop count whole = snd (splitAt count whole)
takeEnd count whole = drop (length whole - max 0 count) whole
dropEnd count whole = take (length whole - max 0 count) whole

span, break, spanEnd, breakEnd :: (Packed t, Element e) => (e -> Bool) -> t -> (t, t)
span keep whole = cutWhile (on keep) whole
break stop = span (not . stop)
spanEnd keep whole = case toSlice whole of
  Slice start count row -> cut (go count) whole
    where
      go left = if left > 0 && on keep (primArrayIndex row (start + left - 1)) then go (left - 1) else left
breakEnd stop = spanEnd (not . stop)

breakByte :: (Packed t, Element e) => e -> t -> (t, t)
breakByte x = break (is x)

is :: Element e => e -> Char -> Bool
is x = (== toChar x)

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, dropAround :: (Packed t, Element e) => (e -> Bool) -> t -> t
takeWhile keep whole = fst (span keep whole)
dropWhile gone whole = snd (span gone whole)
takeWhileEnd keep whole = snd (spanEnd keep whole)
dropWhileEnd gone whole = fst (spanEnd gone whole)
dropAround gone whole = dropWhileEnd gone (dropWhile gone whole)

strip, stripStart, stripEnd, dropSpace :: Packed t => t -> t
strip = dropAround isSpace
stripStart = dropWhile isSpace
stripEnd = dropWhileEnd isSpace
dropSpace = stripStart

lines, words, group, inits, tails :: Packed t => t -> [t]
lines whole = if isLazy whole then pieces L.lines whole else L.map fromSlice (sliceLines (toSlice whole))
words whole = if isLazy whole then pieces L.words whole else L.map fromSlice (sliceWords (toSlice whole))
group = pieces L.group
inits = pieces L.inits
tails whole = whole : maybe [] (tails . snd) (behead whole)

groupBy :: (Packed t, Element e) => (e -> e -> Bool) -> t -> [t]
groupBy same = L.map pack . L.groupBy same . unpack

chunksOf :: (Packed t, Integral n) => n -> t -> [t]
chunksOf count whole = case splitAt count whole of (front, back) -> if null front then [] else front : chunksOf count back

-- | Of an empty text, 'fields' gives one piece and 'splitWith' none.
fields, splitWith :: (Packed t, Element e) => (e -> Bool) -> t -> [t]
fields stop whole = case break stop whole of (front, back) -> front : maybe [] (fields stop . snd) (behead back)
splitWith stop whole = if null whole then [] else fields stop whole

split :: (Packed t, Element e) => e -> t -> [t]
split = splitWith . is

-- * Searching for elements

elem, notElem :: (Packed t, Element e) => e -> t -> Bool
elem = any . is
notElem x = not . elem x

count :: (Packed t, Element e, Integral n) => e -> t -> n
count x = L.genericLength . L.filter (is x) . chars

find :: (Packed t, Element e) => (e -> Bool) -> t -> Maybe e
find test = L.find test . unpack

findIndices :: (Packed t, Element e, Integral n) => (e -> Bool) -> t -> [n]
findIndices test = L.map fromIntegral . L.findIndices test . unpack

findIndex, findIndexEnd :: (Packed t, Element e, Integral n) => (e -> Bool) -> t -> Maybe n
findIndex test = listToMaybe . findIndices test
findIndexEnd test = listToMaybe . L.reverse . findIndices test

elemIndices :: (Packed t, Element e, Integral n) => e -> t -> [n]
elemIndices = findIndices . is

elemIndex, elemIndexEnd :: (Packed t, Element e, Integral n) => e -> t -> Maybe n
elemIndex = findIndex . is
elemIndexEnd = findIndexEnd . is

-- * Searching for parts

isPrefixOf, isSuffixOf, isInfixOf :: Packed t => t -> t -> Bool
isPrefixOf part whole
  | isLazy whole = L.isPrefixOf (chars part) (chars whole)
  | otherwise = toSlice part == toSlice (take (size part) whole)
isSuffixOf part whole = chars part == chars (takeEnd (size part) whole)
isInfixOf part = isJust . findSubstring part

stripPrefix, stripSuffix :: Packed t => t -> t -> Maybe t
stripPrefix part whole = if isPrefixOf part whole then Just (drop (size part) whole) else Nothing
stripSuffix part whole = if isSuffixOf part whole then Just (dropEnd (size part) whole) else Nothing

commonPrefixes :: Packed t => t -> t -> Maybe (t, t, t)
commonPrefixes one other = if shared == 0 then Nothing else Just (take shared one, drop shared one, drop shared other)
  where
    shared = L.length (L.takeWhile (\same -> same) (L.zipWith (==) (chars one) (chars other)))

findSubstrings :: Packed t => t -> t -> [Int]
findSubstrings part = L.findIndices (L.isPrefixOf (chars part)) . L.tails . chars

findSubstring :: Packed t => t -> t -> Maybe Int
findSubstring part whole
  | isLazy whole = listToMaybe (findSubstrings part whole)
  | otherwise = findSlice (toSlice part) (toSlice whole)

-- | The places at which the part stands, without overlaps.
occurrences :: Packed t => t -> t -> [Int]
occurrences !part = go 0
  where
    go !start rest = case findSubstring part rest of
      Nothing -> []
      Just gap -> let past = gap + size part in start + gap : go (start + past) (drop past rest)

breakSubstring, breakOn, breakOnEnd :: Packed t => t -> t -> (t, t)
breakSubstring part whole = maybe (whole, empty) (`cut` whole) (findSubstring part whole)
breakOn part = breakSubstring (needle "breakOn" part)
breakOnEnd part whole = case breakOn (reverse part) (reverse whole) of (back, front) -> (reverse front, reverse back)

breakOnAll :: Packed t => t -> t -> [(t, t)]
breakOnAll part whole = L.map (`cut` whole) (occurrences (needle "breakOnAll" part) whole)

countWhole :: (Packed t, Integral n) => t -> t -> n
countWhole part = L.genericLength . occurrences (needle "count" part)

splitOn :: Packed t => t -> t -> [t]
splitOn part = go (needle "splitOn" part)
  where
    go !gap rest = case findSubstring gap rest of
      Nothing -> [rest]
      Just place -> case cut place rest of (front, back) -> front : go gap (drop (size gap) back)

replace :: Packed t => t -> t -> t -> t
replace old new = intercalate new . splitOn (needle "replace" old)

-- * Numbers

readInteger :: Packed t => t -> Maybe (Integer, t)
readInteger whole = case behead whole of
  Just ('-', rest) -> digits negate rest
  Just ('+', rest) -> digits (\n -> n) rest
  _ -> digits (\n -> n) whole
  where
    digits sign rest = case span isDigit rest of
      (front, back) -> if null front then Nothing else Just (sign (foldl' (\n c -> 10 * n + fromIntegral (Char.digitToInt c)) 0 front), back)

readInt :: Packed t => t -> Maybe (Int, t)
readInt = fmap (\(n, rest) -> (fromInteger n, rest)) . readInteger

-- * Lazy and strict forms

fromChunks :: (Packed s, Packed t) => [s] -> t
fromChunks = fromChars . L.concatMap chars

toChunks :: (Packed t, Packed s) => t -> [s]
toChunks = L.map convert . chunksOf (32768 :: Int)

foldrChunks :: (Packed t, Packed s) => (s -> a -> a) -> a -> t -> a
foldrChunks f end = L.foldr f end . toChunks

foldlChunks :: (Packed t, Packed s) => (a -> s -> a) -> a -> t -> a
foldlChunks f start = L.foldl' f start . toChunks
