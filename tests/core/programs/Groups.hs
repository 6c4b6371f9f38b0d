{-# LANGUAGE NoMonomorphismRestriction #-}
-- Binding groups whose members differ in their variables and contexts.
fibs = 0 : 1 : zipWith (+) fibs (tail fibs)

evens = 0 : map (+ 1) odds
odds = map (+ 1) evens

(low, high) = (minBound, maxBound `asTypeOf` low)

ping n x = if n <= (0 :: Int) then show x else pong (n - 1) `seq` ping (n - 1) x
pong n = if n > 100 then length (take 0 [undefined]) else n

f x y = x == x || g y
g y = null [y] && f True y

first :: Bool
(first, second) = (True, [])

(identity, nothing) = (id, Nothing)

main = do
  print (fibs !! 80, fibs !! 10 :: Double)
  print (take 3 evens, take 2 odds :: [Double])
  print (low :: Bool, high :: Ordering)
  putStrLn (ping 3 'x')
  print (f True (), g 'c')
  print (first, 'a' : second, True : second)
  print (identity 1, identity "one", nothing == Just 'a')
  let ones = 1 : ones
      (q, r) = 17 `divMod` 5
  print (take 2 ones, take 1 ones :: [Float], q, r :: Int)
  print (((\x -> x + 1) :: Num a => a -> a) 2.5, ([] :: [a]) == "")
