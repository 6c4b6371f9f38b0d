-- Writes numbers as text, and reads them back.
import Data.Char (digitToInt)

main :: IO ()
main = do
  print (sum (map read (words (unwords (map show [1 .. 30000 :: Int])))) :: Int)
  print (maximum [sum (map digitToInt (show n)) | n <- [1 .. 100000 :: Int]])
  print (length [n | n <- [1 .. 100000 :: Int], show n == reverse (show n)])
