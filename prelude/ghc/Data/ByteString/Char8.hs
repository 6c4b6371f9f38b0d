-- | Strict rows of bytes, seen as characters.
module Data.ByteString.Char8
  ( module Data.ByteString, pack, unpack, singleton, cons, snoc, unlines, unwords, replicate, unfoldr, unfoldrN, uncons
  , unsnoc, head, last, maximum, minimum, index, map, concatMap, filter, partition, intersperse, foldl, foldl', foldr
  , foldr', foldl1, foldl1', foldr1, foldr1', any, all, scanl, scanr, scanl1, scanr1, mapAccumL, mapAccumR, zip
  , zipWith, unzip, span, break, spanEnd, breakEnd, takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, strip, dropSpace
  , lines, words, groupBy, splitWith, split, elem, notElem, count, find, findIndices, findIndex, elemIndices, elemIndex
  , elemIndexEnd, readInteger, readInt, hPutStrLn, putStrLn
  ) where

import Data.ByteString
  ( ByteString, empty, append, concat, intercalate, null, length, tail, init, transpose, copy, reverse, sort, splitAt
  , take, drop, group, inits, tails, isPrefixOf, isSuffixOf, isInfixOf, stripPrefix, stripSuffix, findSubstrings
  , findSubstring, breakSubstring, hGetContents, hGetLine, hGet, hGetSome, hGetNonBlocking, hPut, hPutStr
  , hPutNonBlocking, getContents, getLine, putStr, interact, readFile, writeFile, appendFile
  )
import Prelude (Bool, Char, IO, Int, Integer, Maybe, String)
import System.IO (Handle)
import qualified Thih.Packed.IO as IO
import qualified Thih.Packed.Operations as P
import Thih.Packed.Row (chars, fromChars)

infixr 5 `cons`
infixl 5 `snoc`

pack :: String -> ByteString
pack = fromChars

unpack :: ByteString -> [Char]
unpack = chars

singleton :: Char -> ByteString
singleton = P.singleton

cons, intersperse :: Char -> ByteString -> ByteString
cons = P.cons
intersperse = P.intersperse

snoc :: ByteString -> Char -> ByteString
snoc = P.snoc

unlines, unwords :: [ByteString] -> ByteString
unlines = P.unlines
unwords = P.unwords

replicate :: Int -> Char -> ByteString
replicate = P.replicate

unfoldr :: (a -> Maybe (Char, a)) -> a -> ByteString
unfoldr = P.unfoldr

unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> (ByteString, Maybe a)
unfoldrN = P.unfoldrN

uncons :: ByteString -> Maybe (Char, ByteString)
uncons = P.uncons

unsnoc :: ByteString -> Maybe (ByteString, Char)
unsnoc = P.unsnoc

head, last, maximum, minimum :: ByteString -> Char
head = P.head
last = P.last
maximum = P.maximum
minimum = P.minimum

index :: ByteString -> Int -> Char
index = P.index

map :: (Char -> Char) -> ByteString -> ByteString
map = P.map

concatMap :: (Char -> ByteString) -> ByteString -> ByteString
concatMap = P.concatMap

filter, takeWhile, dropWhile, takeWhileEnd, dropWhileEnd :: (Char -> Bool) -> ByteString -> ByteString
filter = P.filter
takeWhile = P.takeWhile
dropWhile = P.dropWhile
takeWhileEnd = P.takeWhileEnd
dropWhileEnd = P.dropWhileEnd

partition, span, break, spanEnd, breakEnd :: (Char -> Bool) -> ByteString -> (ByteString, ByteString)
partition = P.partition
span = P.span
break = P.break
spanEnd = P.spanEnd
breakEnd = P.breakEnd

foldl, foldl' :: (a -> Char -> a) -> a -> ByteString -> a
foldl = P.foldl
foldl' = P.foldl'

foldr, foldr' :: (Char -> a -> a) -> a -> ByteString -> a
foldr = P.foldr
foldr' = P.foldr'

foldl1, foldl1', foldr1, foldr1' :: (Char -> Char -> Char) -> ByteString -> Char
foldl1 = P.foldl1
foldl1' = P.foldl1'
foldr1 = P.foldr1
foldr1' = P.foldr1'

any, all :: (Char -> Bool) -> ByteString -> Bool
any = P.any
all = P.all

scanl, scanr :: (Char -> Char -> Char) -> Char -> ByteString -> ByteString
scanl = P.scanl
scanr = P.scanr

scanl1, scanr1 :: (Char -> Char -> Char) -> ByteString -> ByteString
scanl1 = P.scanl1
scanr1 = P.scanr1

mapAccumL, mapAccumR :: (acc -> Char -> (acc, Char)) -> acc -> ByteString -> (acc, ByteString)
mapAccumL = P.mapAccumL
mapAccumR = P.mapAccumR

zip :: ByteString -> ByteString -> [(Char, Char)]
zip = P.zip

zipWith :: (Char -> Char -> a) -> ByteString -> ByteString -> [a]
zipWith = P.zipWith

unzip :: [(Char, Char)] -> (ByteString, ByteString)
unzip = P.unzip

strip, dropSpace :: ByteString -> ByteString
strip = P.strip
dropSpace = P.dropSpace

lines, words :: ByteString -> [ByteString]
lines = P.lines
words = P.words

groupBy :: (Char -> Char -> Bool) -> ByteString -> [ByteString]
groupBy = P.groupBy

splitWith :: (Char -> Bool) -> ByteString -> [ByteString]
splitWith = P.splitWith

split :: Char -> ByteString -> [ByteString]
split = P.split

elem, notElem :: Char -> ByteString -> Bool
elem = P.elem
notElem = P.notElem

count :: Char -> ByteString -> Int
count = P.count

find :: (Char -> Bool) -> ByteString -> Maybe Char
find = P.find

findIndices :: (Char -> Bool) -> ByteString -> [Int]
findIndices = P.findIndices

findIndex :: (Char -> Bool) -> ByteString -> Maybe Int
findIndex = P.findIndex

elemIndices :: Char -> ByteString -> [Int]
elemIndices = P.elemIndices

elemIndex, elemIndexEnd :: Char -> ByteString -> Maybe Int
elemIndex = P.elemIndex
elemIndexEnd = P.elemIndexEnd

readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger = P.readInteger

readInt :: ByteString -> Maybe (Int, ByteString)
readInt = P.readInt

hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn = IO.hPutStrLn IO.Bytes

putStrLn :: ByteString -> IO ()
putStrLn = IO.putStrLn IO.Bytes
