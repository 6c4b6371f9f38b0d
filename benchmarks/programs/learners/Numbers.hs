factorial :: Integer -> Integer
factorial 0 = 1
factorial n = n * factorial (n - 1)

mean :: [Double] -> Double
mean xs = sum xs / fromIntegral (length xs)

digits :: Int -> [Int]
digits n
  | n < 10 = [n]
  | otherwise = digits (n `div` 10) ++ [n `mod` 10]

isPrime :: Int -> Bool
isPrime n = n > 1 && all (\d -> n `mod` d /= 0) [2 .. root]
  where root = floor (sqrt (fromIntegral n))

distance :: (Double, Double) -> (Double, Double) -> Double
distance (a, b) (c, d) = sqrt ((a - c) ^ 2 + (b - d) ^ 2)

safeDivide :: Int -> Int -> Maybe Int
safeDivide _ 0 = Nothing
safeDivide a b = Just (a `div` b)

sign :: Int -> Int
sign n = max (-1) (min 1 n)

power base 0 = 1
power base n = base * power base (n - 1)

percent :: Int -> Int -> String
percent part whole = show (100 * part `div` whole) ++ "%"

describe :: Int -> Int -> String
describe a b = case safeDivide a b of
  Nothing -> "undefined"
  Just q -> "about " ++ show q

main = do
  line <- getLine
  let n = read line
  putStrLn ("digits: " ++ show (digits n))
  mapM_ print (filter isPrime [1 .. n])
  print (power 2.5 n)
