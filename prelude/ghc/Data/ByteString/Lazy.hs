-- | Lazy rows of bytes.
module Data.ByteString.Lazy
  ( ByteString, pack, unpack, empty, singleton, repeat, cons, cons', snoc, append, concat, intercalate, replicate
  , iterate, unfoldr, null, length, uncons, unsnoc, head, last, maximum, minimum, tail, init, index, map, concatMap
  , filter, partition, intersperse, transpose, copy, reverse, cycle, foldl, foldl', foldr, foldl1, foldl1', foldr1, any
  , all, scanl, mapAccumL, mapAccumR, zip, zipWith, unzip, splitAt, take, drop, span, break, takeWhile, dropWhile
  , group, inits, tails, groupBy, splitWith, split, elem, notElem, count, find, findIndices, findIndex, findIndexEnd
  , elemIndices, elemIndex, elemIndexEnd, isPrefixOf, isSuffixOf, stripPrefix, stripSuffix, fromChunks, toChunks
  , foldrChunks, foldlChunks, fromStrict, toStrict, hGetContents, hGet, hGetNonBlocking, hPut, hPutStr, hPutNonBlocking
  , getContents, putStr, putStrLn, interact, readFile, writeFile, appendFile
  ) where

import Data.Int (Int64)
import Data.Word (Word8)
import Prelude (Bool, FilePath, IO, Int, Maybe)
import System.IO (Handle)
import qualified Thih.Packed.Bytes as Strict
import qualified Thih.Packed.IO as IO
import Thih.Packed.LazyBytes
import qualified Thih.Packed.Operations as P

infixr 5 `cons`, `cons'`
infixl 5 `snoc`

pack :: [Word8] -> ByteString
pack = P.pack

unpack :: ByteString -> [Word8]
unpack = P.unpack

empty :: ByteString
empty = P.empty

singleton, repeat :: Word8 -> ByteString
singleton = P.singleton
repeat = P.repeat

cons, cons', intersperse :: Word8 -> ByteString -> ByteString
cons = P.cons
cons' = P.cons'
intersperse = P.intersperse

snoc :: ByteString -> Word8 -> ByteString
snoc = P.snoc

append :: ByteString -> ByteString -> ByteString
append = P.append

concat :: [ByteString] -> ByteString
concat = P.concat

intercalate :: ByteString -> [ByteString] -> ByteString
intercalate = P.intercalate

replicate :: Int64 -> Word8 -> ByteString
replicate = P.replicate

iterate :: (Word8 -> Word8) -> Word8 -> ByteString
iterate = P.iterate

unfoldr :: (a -> Maybe (Word8, a)) -> a -> ByteString
unfoldr = P.unfoldr

null :: ByteString -> Bool
null = P.null

length :: ByteString -> Int64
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

tail, init, copy, reverse, cycle :: ByteString -> ByteString
tail = P.tail
init = P.init
copy = P.copy
reverse = P.reverse
cycle = P.cycle

index :: ByteString -> Int64 -> Word8
index = P.index

map :: (Word8 -> Word8) -> ByteString -> ByteString
map = P.map

concatMap :: (Word8 -> ByteString) -> ByteString -> ByteString
concatMap = P.concatMap

filter, takeWhile, dropWhile :: (Word8 -> Bool) -> ByteString -> ByteString
filter = P.filter
takeWhile = P.takeWhile
dropWhile = P.dropWhile

partition, span, break :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
partition = P.partition
span = P.span
break = P.break

transpose :: [ByteString] -> [ByteString]
transpose = P.transpose

foldl, foldl' :: (a -> Word8 -> a) -> a -> ByteString -> a
foldl = P.foldl
foldl' = P.foldl'

foldr :: (Word8 -> a -> a) -> a -> ByteString -> a
foldr = P.foldr

foldl1, foldl1', foldr1 :: (Word8 -> Word8 -> Word8) -> ByteString -> Word8
foldl1 = P.foldl1
foldl1' = P.foldl1'
foldr1 = P.foldr1

any, all :: (Word8 -> Bool) -> ByteString -> Bool
any = P.any
all = P.all

scanl :: (Word8 -> Word8 -> Word8) -> Word8 -> ByteString -> ByteString
scanl = P.scanl

mapAccumL, mapAccumR :: (acc -> Word8 -> (acc, Word8)) -> acc -> ByteString -> (acc, ByteString)
mapAccumL = P.mapAccumL
mapAccumR = P.mapAccumR

zip :: ByteString -> ByteString -> [(Word8, Word8)]
zip = P.zip

zipWith :: (Word8 -> Word8 -> a) -> ByteString -> ByteString -> [a]
zipWith = P.zipWith

unzip :: [(Word8, Word8)] -> (ByteString, ByteString)
unzip = P.unzip

splitAt :: Int64 -> ByteString -> (ByteString, ByteString)
splitAt = P.splitAt

take, drop :: Int64 -> ByteString -> ByteString
take = P.take
drop = P.drop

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

count :: Word8 -> ByteString -> Int64
count = P.count

find :: (Word8 -> Bool) -> ByteString -> Maybe Word8
find = P.find

findIndices :: (Word8 -> Bool) -> ByteString -> [Int64]
findIndices = P.findIndices

findIndex, findIndexEnd :: (Word8 -> Bool) -> ByteString -> Maybe Int64
findIndex = P.findIndex
findIndexEnd = P.findIndexEnd

elemIndices :: Word8 -> ByteString -> [Int64]
elemIndices = P.elemIndices

elemIndex, elemIndexEnd :: Word8 -> ByteString -> Maybe Int64
elemIndex = P.elemIndex
elemIndexEnd = P.elemIndexEnd

isPrefixOf, isSuffixOf :: ByteString -> ByteString -> Bool
isPrefixOf = P.isPrefixOf
isSuffixOf = P.isSuffixOf

stripPrefix, stripSuffix :: ByteString -> ByteString -> Maybe ByteString
stripPrefix = P.stripPrefix
stripSuffix = P.stripSuffix

fromChunks :: [Strict.ByteString] -> ByteString
fromChunks = P.fromChunks

toChunks :: ByteString -> [Strict.ByteString]
toChunks = P.toChunks

foldrChunks :: (Strict.ByteString -> a -> a) -> a -> ByteString -> a
foldrChunks = P.foldrChunks

foldlChunks :: (a -> Strict.ByteString -> a) -> a -> ByteString -> a
foldlChunks = P.foldlChunks

fromStrict :: Strict.ByteString -> ByteString
fromStrict = P.convert

toStrict :: ByteString -> Strict.ByteString
toStrict = P.convert

hGetContents :: Handle -> IO ByteString
hGetContents = IO.hGetContents IO.Bytes

hGet, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet = IO.hGet IO.Bytes
hGetNonBlocking = IO.hGetNonBlocking IO.Bytes

hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut = IO.hPut IO.Bytes
hPutStr = IO.hPutStr IO.Bytes

hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking = IO.hPutNonBlocking IO.Bytes

getContents :: IO ByteString
getContents = IO.getContents IO.Bytes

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
