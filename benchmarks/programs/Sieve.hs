-- A long pipeline of lazy lists.
sieve :: Integral a => [a] -> [a]
sieve (p : xs) = p : sieve (filter (\x -> x `mod` p /= 0) xs)

main :: IO ()
main = print (sieve [2 ..] !! 1200 :: Int)
