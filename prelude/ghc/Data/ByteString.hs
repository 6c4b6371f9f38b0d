-- | Strict rows of bytes.
module Data.ByteString
  ( ByteString, pack, unpack, empty, singleton, cons, snoc, append, concat, intercalate, replicate, unfoldr, unfoldrN
  , null, length, uncons, unsnoc, head, last, maximum, minimum, tail, init, index, map, concatMap, filter, partition
  , intersperse, transpose, copy, reverse, sort, foldl, foldl', foldr, foldr', foldl1, foldl1', foldr1, foldr1', any
  , all, scanl, scanr, scanl1, scanr1, mapAccumL, mapAccumR, zip, zipWith, unzip, splitAt, take, drop, span, break
  , spanEnd, breakEnd, breakByte, takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, group, inits, tails, groupBy
  , splitWith, split, elem, notElem, count, find, findIndices, findIndex, findIndexEnd, elemIndices, elemIndex
  , elemIndexEnd, isPrefixOf, isSuffixOf, isInfixOf, stripPrefix, stripSuffix, findSubstrings, findSubstring
  , breakSubstring, hGetContents, hGetLine, hGet, hGetSome, hGetNonBlocking, hPut, hPutStr, hPutStrLn, hPutNonBlocking
  , getContents, getLine, putStr, putStrLn, interact, readFile, writeFile, appendFile
  ) where

import Data.Word (Word8)
import Prelude (Bool, FilePath, IO, Int, Maybe)
import System.IO (Handle)
import Thih.Packed.Bytes
import qualified Thih.Packed.IO as IO
import qualified Thih.Packed.Operations as P

infixr 5 `cons`
infixl 5 `snoc`

pack :: [Word8] -> ByteString
pack = P.pack

unpack :: ByteString -> [Word8]
unpack = P.unpack

empty :: ByteString
empty = P.empty

singleton :: Word8 -> ByteString
singleton = P.singleton

cons, intersperse :: Word8 -> ByteString -> ByteString
cons = P.cons
intersperse = P.intersperse

snoc :: ByteString -> Word8 -> ByteString
snoc = P.snoc

append :: ByteString -> ByteString -> ByteString
append = P.append

concat :: [ByteString] -> ByteString
concat = P.concat

intercalate :: ByteString -> [ByteString] -> ByteString
intercalate = P.intercalate

replicate :: Int -> Word8 -> ByteString
replicate = P.replicate

unfoldr :: (a -> Maybe (Word8, a)) -> a -> ByteString
unfoldr = P.unfoldr

unfoldrN :: Int -> (a -> Maybe (Word8, a)) -> a -> (ByteString, Maybe a)
unfoldrN = P.unfoldrN

null :: ByteString -> Bool
null = P.null

length :: ByteString -> Int
length = P.length

uncons :: ByteString -> Maybe (Word8, ByteString)
uncons = P.uncons

unsnoc :: ByteString -> Maybe (ByteString, Word8)
unsnoc = P.unsnoc

head, last, maximum, minimum :: ByteString -> Word8
head = P.head
last = P.last
maximum = P.maximum
minimum = P.minimum

tail, init, copy, reverse, sort :: ByteString -> ByteString
tail = P.tail
init = P.init
copy = P.copy
reverse = P.reverse
sort = P.sort

index :: ByteString -> Int -> Word8
index = P.index

map :: (Word8 -> Word8) -> ByteString -> ByteString
map = P.map

concatMap :: (Word8 -> ByteString) -> ByteString -> ByteString
concatMap = P.concatMap

filter, takeWhile, dropWhile, takeWhileEnd, dropWhileEnd :: (Word8 -> Bool) -> ByteString -> ByteString
filter = P.filter
takeWhile = P.takeWhile
dropWhile = P.dropWhile
takeWhileEnd = P.takeWhileEnd
dropWhileEnd = P.dropWhileEnd

partition, span, break, spanEnd, breakEnd :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
partition = P.partition
span = P.span
break = P.break
spanEnd = P.spanEnd
breakEnd = P.breakEnd

transpose :: [ByteString] -> [ByteString]
transpose = P.transpose

foldl, foldl' :: (a -> Word8 -> a) -> a -> ByteString -> a
foldl = P.foldl
foldl' = P.foldl'

foldr, foldr' :: (Word8 -> a -> a) -> a -> ByteString -> a
foldr = P.foldr
foldr' = P.foldr'

foldl1, foldl1', foldr1, foldr1' :: (Word8 -> Word8 -> Word8) -> ByteString -> Word8
foldl1 = P.foldl1
foldl1' = P.foldl1'
foldr1 = P.foldr1
foldr1' = P.foldr1'

any, all :: (Word8 -> Bool) -> ByteString -> Bool
any = P.any
all = P.all

scanl, scanr :: (Word8 -> Word8 -> Word8) -> Word8 -> ByteString -> ByteString
scanl = P.scanl
scanr = P.scanr

scanl1, scanr1 :: (Word8 -> Word8 -> Word8) -> ByteString -> ByteString
scanl1 = P.scanl1
scanr1 = P.scanr1

mapAccumL, mapAccumR :: (acc -> Word8 -> (acc, Word8)) -> acc -> ByteString -> (acc, ByteString)
mapAccumL = P.mapAccumL
mapAccumR = P.mapAccumR

zip :: ByteString -> ByteString -> [(Word8, Word8)]
zip = P.zip

zipWith :: (Word8 -> Word8 -> a) -> ByteString -> ByteString -> [a]
zipWith = P.zipWith

unzip :: [(Word8, Word8)] -> (ByteString, ByteString)
unzip = P.unzip

splitAt :: Int -> ByteString -> (ByteString, ByteString)
splitAt = P.splitAt

take, drop :: Int -> ByteString -> ByteString
take = P.take
drop = P.drop

breakByte :: Word8 -> ByteString -> (ByteString, ByteString)
breakByte = P.breakByte

group, inits, tails :: ByteString -> [ByteString]
group = P.group
inits = P.inits
tails = P.tails

groupBy :: (Word8 -> Word8 -> Bool) -> ByteString -> [ByteString]
groupBy = P.groupBy

splitWith :: (Word8 -> Bool) -> ByteString -> [ByteString]
splitWith = P.splitWith

split :: Word8 -> ByteString -> [ByteString]
split = P.split

elem, notElem :: Word8 -> ByteString -> Bool
elem = P.elem
notElem = P.notElem

count :: Word8 -> ByteString -> Int
count = P.count

find :: (Word8 -> Bool) -> ByteString -> Maybe Word8
find = P.find

findIndices :: (Word8 -> Bool) -> ByteString -> [Int]
findIndices = P.findIndices

findIndex, findIndexEnd :: (Word8 -> Bool) -> ByteString -> Maybe Int
findIndex = P.findIndex
findIndexEnd = P.findIndexEnd

elemIndices :: Word8 -> ByteString -> [Int]
elemIndices = P.elemIndices

elemIndex, elemIndexEnd :: Word8 -> ByteString -> Maybe Int
elemIndex = P.elemIndex
elemIndexEnd = P.elemIndexEnd

isPrefixOf, isSuffixOf, isInfixOf :: ByteString -> ByteString -> Bool
isPrefixOf = P.isPrefixOf
isSuffixOf = P.isSuffixOf
isInfixOf = P.isInfixOf

stripPrefix, stripSuffix :: ByteString -> ByteString -> Maybe ByteString
stripPrefix = P.stripPrefix
stripSuffix = P.stripSuffix

findSubstrings :: ByteString -> ByteString -> [Int]
findSubstrings = P.findSubstrings

findSubstring :: ByteString -> ByteString -> Maybe Int
findSubstring = P.findSubstring

breakSubstring :: ByteString -> ByteString -> (ByteString, ByteString)
breakSubstring = P.breakSubstring

hGetContents, hGetLine :: Handle -> IO ByteString
hGetContents = IO.hGetContents IO.Bytes
hGetLine = IO.hGetLine IO.Bytes

hGet, hGetSome, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet = IO.hGet IO.Bytes
hGetSome = IO.hGetSome IO.Bytes
hGetNonBlocking = IO.hGetNonBlocking IO.Bytes

hPut, hPutStr, hPutStrLn :: Handle -> ByteString -> IO ()
hPut = IO.hPut IO.Bytes
hPutStr = IO.hPutStr IO.Bytes
hPutStrLn = IO.hPutStrLn IO.Bytes

hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking = IO.hPutNonBlocking IO.Bytes

getContents, getLine :: IO ByteString
getContents = IO.getContents IO.Bytes
getLine = IO.getLine IO.Bytes

putStr, putStrLn :: ByteString -> IO ()
putStr = IO.putStr IO.Bytes
putStrLn = IO.putStrLn IO.Bytes

interact :: (ByteString -> ByteString) -> IO ()
interact = IO.interact IO.Bytes

readFile :: FilePath -> IO ByteString
readFile = IO.readFile IO.Bytes

writeFile, appendFile :: FilePath -> ByteString -> IO ()
writeFile = IO.writeFile IO.Bytes
appendFile = IO.appendFile IO.Bytes
