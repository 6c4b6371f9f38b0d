-- Nothing but calls and overloaded arithmetic.
calls :: (Ord a, Num a) => a -> a
calls n = if n < 2 then 1 else calls (n - 1) + calls (n - 2) + 1

main :: IO ()
main = print (calls (28 :: Int))
