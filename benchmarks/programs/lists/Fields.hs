{-# LANGUAGE OverloadedStrings #-}

-- Cuts a table into fields with Data.Text, and counts them.
import qualified Data.Map as Map
import qualified Data.Text as Text

table :: Text.Text
table = Text.unlines [row i j | i <- [1 .. 150], j <- [1 .. 100]]
  where
    row i j = Text.intercalate "," [Text.pack (show (i * j `mod` 97)), "Some Name", Text.replicate (j `mod` 4) "ab "]

main :: IO ()
main = print (Map.size counts, length (Text.words table), Text.length (Text.replace "Name" "x" table))
  where
    fields = concatMap (Text.splitOn ",") (Text.lines table)
    counts = Map.fromListWith (+) [(Text.toUpper (Text.strip field), 1 :: Int) | field <- fields]
