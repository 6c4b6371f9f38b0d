-- The edit distance of two texts, a row at a time.
distance :: String -> String -> Int
distance from to = last (foldl next [0 .. length to] from)
  where
    next row c = scanl cell (head row + 1) (zip3 to row (tail row))
      where
        cell left (d, diagonal, above) = minimum [left + 1, above + 1, diagonal + fromEnum (c /= d)]

main :: IO ()
main = print (distance (take 500 (cycle "kitten")) (take 500 (cycle "sitting")))
