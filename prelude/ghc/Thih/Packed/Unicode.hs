-- | The encodings of Unicode, for strict and lazy text alike.
module Thih.Packed.Unicode where

import Control.Exception
import Data.Char
import Data.Text.Encoding.Error
import System.IO.Unsafe (unsafePerformIO)
import Thih.Packed.Row

-- | The digits of a number in a base, the highest first.
digitsOf :: Int -> Int -> Int -> [Int]
digitsOf base count n = [n `div` base ^ place `mod` base | place <- [count - 1, count - 2 .. 0]]

valueOf :: Int -> [Int] -> Int
valueOf base = foldl (\high low -> high * base + low) 0

encoding :: (Packed t, Packed b) => (Int -> [Int]) -> t -> b
encoding bytesOf = fromChars . map chr . concatMap (bytesOf . ord) . chars

-- | Each step gives a code and the number of its bytes. A byte at which it fails goes to the handler.
decoding :: (Packed b, Packed t) => String -> ([Int] -> Maybe (Int, Int)) -> OnDecodeError -> b -> t
decoding why step handler = fromChars . go . map ord . chars
  where
    go [] = []
    go bytes@(first : rest) = case step bytes of
      Just (code, count) | code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) -> chr code : go (drop count bytes)
      _ -> maybe id (:) (handler why (Just (fromIntegral first))) (go rest)

-- * UTF-8

utf8 :: Int -> [Int]
utf8 code
  | code < 0x80 = [code]
  | code < 0x800 = marked 0xC0 2
  | code < 0x10000 = marked 0xE0 3
  | otherwise = marked 0xF0 4
  where
    marked lead count = zipWith (+) (lead : repeat 0x80) (digitsOf 64 count code)

encodeUtf8 :: (Packed t, Packed b) => t -> b
encodeUtf8 = encoding utf8

decodeUtf8With :: (Packed b, Packed t) => OnDecodeError -> b -> t
decodeUtf8With = decoding "Data.Text.Internal.Encoding.decodeUtf8: Invalid UTF-8 stream" step
  where
    -- Only the bytes that encoding the result would give are valid.
    step bytes@(first : rest)
      | first < 0x80 = Just (first, 1)
      | otherwise =
          let count = 2 + length (filter (<= first) [0xE0, 0xF0])
              code = valueOf 64 (first `mod` 2 ^ (7 - count) : map (`mod` 64) (take (count - 1) rest))
           in if utf8 code == take count bytes then Just (code, count) else Nothing

decodeUtf8' :: (Packed b, Packed t) => b -> Either UnicodeException t
decodeUtf8' bytes = let text = decodeUtf8With strictDecode bytes in unsafePerformIO (try (text <$ evaluate (size text)))

-- * UTF-16 and UTF-32, given how to order the bytes of a unit

type Order = [Int] -> [Int]

encodeUtf16, encodeUtf32 :: (Packed t, Packed b) => Order -> t -> b
encodeUtf16 order = encoding $ \code ->
  concatMap (order . digitsOf 256 2) (if code < 0x10000 then [code] else zipWith (+) [0xD800, 0xDC00] (digitsOf 1024 2 (code - 0x10000)))
encodeUtf32 order = encoding (order . digitsOf 256 4)

unitOf :: Order -> Int -> [Int] -> Maybe Int
unitOf order count bytes = let own = take count bytes in if length own == count then Just (valueOf 256 (order own)) else Nothing

decodeUtf16, decodeUtf32 :: (Packed b, Packed t) => Order -> OnDecodeError -> b -> t
decodeUtf16 order = decoding "Data.Text.Encoding: Invalid UTF-16 stream" $ \bytes -> unitOf order 2 bytes >>= \high ->
  case unitOf order 2 (drop 2 bytes) of
    Just low | map (`div` 1024) [high, low] == [0x36, 0x37] -> Just (0x10000 + valueOf 1024 (map (`mod` 1024) [high, low]), 4)
    _ -> Just (high, 2)
decodeUtf32 order = decoding "Data.Text.Encoding: Invalid UTF-32 stream" (fmap (,4) . unitOf order 4)
