-- Far elements of endless lists.
main :: IO ()
main = print ([2 :: Integer, 5 ..] !! 5000000, length (drop 10 [1 .. 3000000 :: Int]))
