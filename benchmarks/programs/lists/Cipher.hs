-- Shifts a text by each key, and counts its vowels.
import Data.Char

shift :: Int -> Char -> Char
shift key c
  | isLower c = chr (ord 'a' + (ord c - ord 'a' + key) `mod` 26)
  | otherwise = c

main :: IO ()
main = print [length (filter (`elem` "aeiou") (map (shift key) message)) | key <- [0 .. 25]]
  where
    message = take 20000 (cycle "pack my box with five dozen liquor jugs. ")
