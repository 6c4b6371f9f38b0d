-- Showing numbers, and many small actions.
row :: (Show a, Integral a) => a -> String
row n = unwords [show (n * k `mod` 1009) | k <- [1 .. 8]]

main :: IO ()
main = mapM_ (putStrLn . row) [1 .. 4000 :: Int]
