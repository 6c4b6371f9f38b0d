-- What an optimizer must not evaluate early.
data Pair = Pair !Int Int

newtype Box = Box Int

safeDiv :: Int -> Int -> Maybe Int
safeDiv a b
  | b == 0 = Nothing
  | otherwise = Just q
  where
    q = a `div` b

pick :: Int -> a -> a -> a
pick 0 x _ = x
pick n x y = pick (n - 1) y x

squares :: Int -> Integer -> Int
squares 0 _ = 0
squares n x = 1 + squares (n - 1) (x * x)

ping, pong :: Int -> Int -> Int
ping 0 _ = 0
ping n x = pong (n - 1) x
pong 0 x = x
pong n x = ping (n - 1) x

adders :: Int -> [Int -> Int] -> [Int -> Int]
adders 0 fs = fs
adders n fs = adders (n - 1) ((+ n) : fs)

swapped :: (a, b) -> (b, a)
swapped ~(a, b) = (b, a)

command :: String -> Int
command "go" = 1
command ('g' : _) = 2
command _ = 3

main :: IO ()
main = do
  print (safeDiv 1 0, safeDiv 7 2, pick 4 'a' undefined, squares 100 3, ping 10 undefined)
  print (map ($ 10) (adders 3 []))
  print (case Pair 1 undefined of Pair a _ -> a, case undefined of Box _ -> "unboxed")
  print (swapped undefined `seq` 1, length (map (`div` 0) [1, 2, 3]), Pair undefined `seq` 2)
  print (command "go", command ('g' : 'x' : undefined), command ('x' : undefined), command "")
  let evens = 0 : map (+ 1) odds
      odds = map (+ 1) evens
      (low, high) = span (< limit) [1 .. 10]
      limit = 4
  print (take 4 evens, take 4 odds, low, high)
  print (let f x = \y -> x + y; g = f 1 in (g 1, f 2 3, zipWith f [1] [2], foldr (.) id [g, g] 0))
  print (zipWith3 (\a b c d -> a + b + c + d) [1] [2] [3] <*> [4], flip const undefined (+) 1 2)
