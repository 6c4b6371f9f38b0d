-- Three slips, and one definition that is fine.
shout :: String -> String
shout (c:cs) = c ++ cs

largest :: [a] -> a
largest = foldr1 max

half :: Int -> Int
half n = n / 2

twice f = f . f
