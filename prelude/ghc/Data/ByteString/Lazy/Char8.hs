-- | Lazy rows of bytes, seen as characters.
module Data.ByteString.Lazy.Char8
  ( module Data.ByteString.Lazy, pack, unpack, singleton, repeat, cons, cons', snoc, unlines, unwords, replicate
  , iterate, unfoldr, uncons, unsnoc, head, last, maximum, minimum, index, map, concatMap, filter, partition
  , intersperse, foldl, foldl', foldr, foldl1, foldl1', foldr1, any, all, scanl, mapAccumL, mapAccumR, zip, zipWith
  , span, break, takeWhile, dropWhile, lines, words, groupBy, splitWith, split, elem, notElem, count, find, findIndices
  , findIndex, elemIndices, elemIndex, readInteger, readInt, hPutStrLn, putStrLn
  ) where

import Data.ByteString.Lazy
  ( ByteString, empty, append, concat, intercalate, null, length, tail, init, transpose, copy, reverse, cycle, splitAt
  , take, drop, group, inits, tails, isPrefixOf, isSuffixOf, stripPrefix, stripSuffix, fromChunks, toChunks, fromStrict
  , toStrict, hGetContents, hGet, hGetNonBlocking, hPut, hPutStr, hPutNonBlocking, getContents, putStr, interact
  , readFile, writeFile, appendFile
  )
import Data.Int (Int64)
import Prelude (Bool, Char, IO, Int, Integer, Maybe)
import System.IO (Handle)
import qualified Thih.Packed.IO as IO
import qualified Thih.Packed.Operations as P
import Thih.Packed.Row (chars, fromChars)

infixr 5 `cons`, `cons'`
infixl 5 `snoc`

pack :: [Char] -> ByteString
pack = fromChars

unpack :: ByteString -> [Char]
unpack = chars

singleton, repeat :: Char -> ByteString
singleton = P.singleton
repeat = P.repeat

cons, cons', intersperse :: Char -> ByteString -> ByteString
cons = P.cons
cons' = P.cons'
intersperse = P.intersperse

snoc :: ByteString -> Char -> ByteString
snoc = P.snoc

unlines, unwords :: [ByteString] -> ByteString
unlines = P.unlines
unwords = P.unwords

replicate :: Int64 -> Char -> ByteString
replicate = P.replicate

iterate :: (Char -> Char) -> Char -> ByteString
iterate = P.iterate

unfoldr :: (a -> Maybe (Char, a)) -> a -> ByteString
unfoldr = P.unfoldr

uncons :: ByteString -> Maybe (Char, ByteString)
uncons = P.uncons

unsnoc :: ByteString -> Maybe (ByteString, Char)
unsnoc = P.unsnoc

head, last, maximum, minimum :: ByteString -> Char
head = P.head
last = P.last
maximum = P.maximum
minimum = P.minimum

index :: ByteString -> Int64 -> Char
index = P.index

map :: (Char -> Char) -> ByteString -> ByteString
map = P.map

concatMap :: (Char -> ByteString) -> ByteString -> ByteString
concatMap = P.concatMap

filter, takeWhile, dropWhile :: (Char -> Bool) -> ByteString -> ByteString
filter = P.filter
takeWhile = P.takeWhile
dropWhile = P.dropWhile

partition, span, break :: (Char -> Bool) -> ByteString -> (ByteString, ByteString)
partition = P.partition
span = P.span
break = P.break

foldl, foldl' :: (a -> Char -> a) -> a -> ByteString -> a
foldl = P.foldl
foldl' = P.foldl'

foldr :: (Char -> a -> a) -> a -> ByteString -> a
foldr = P.foldr

foldl1, foldl1', foldr1 :: (Char -> Char -> Char) -> ByteString -> Char
foldl1 = P.foldl1
foldl1' = P.foldl1'
foldr1 = P.foldr1

any, all :: (Char -> Bool) -> ByteString -> Bool
any = P.any
all = P.all

scanl :: (Char -> Char -> Char) -> Char -> ByteString -> ByteString
scanl = P.scanl

mapAccumL, mapAccumR :: (acc -> Char -> (acc, Char)) -> acc -> ByteString -> (acc, ByteString)
mapAccumL = P.mapAccumL
mapAccumR = P.mapAccumR

zip :: ByteString -> ByteString -> [(Char, Char)]
zip = P.zip

zipWith :: (Char -> Char -> a) -> ByteString -> ByteString -> [a]
zipWith = P.zipWith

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

count :: Char -> ByteString -> Int64
count = P.count

find :: (Char -> Bool) -> ByteString -> Maybe Char
find = P.find

findIndices :: (Char -> Bool) -> ByteString -> [Int64]
findIndices = P.findIndices

findIndex :: (Char -> Bool) -> ByteString -> Maybe Int64
findIndex = P.findIndex

elemIndices :: Char -> ByteString -> [Int64]
elemIndices = P.elemIndices

elemIndex :: Char -> ByteString -> Maybe Int64
elemIndex = P.elemIndex

readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger = P.readInteger

readInt :: ByteString -> Maybe (Int, ByteString)
readInt = P.readInt

hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn = IO.hPutStrLn IO.Bytes

putStrLn :: ByteString -> IO ()
putStrLn = IO.putStrLn IO.Bytes
