-- Showing numbers, and many small actions. Hugs would run out of heap if `main` held all the rows.
row :: (Show a, Integral a) => a -> String
row n = unwords [show (n * k `mod` 1009) | k <- [1 .. 8]]

rows :: Int -> IO ()
rows n = if n > 30000 then return () else putStrLn (row n) >>= \_ -> rows (n + 1)

main :: IO ()
main = rows 1
