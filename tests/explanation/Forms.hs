{-# LANGUAGE ExistentialQuantification, LambdaCase, MultiWayIf, NPlusKPatterns #-}
-- Every form of expression, pattern and binding.
module Forms where

data Shape = forall s. Show s => Shape s
data Box a = Box {label :: String, content :: a} | Empty

class Size a where
  size :: a -> Int
  size _ = 1

instance Size a => Size [a] where
  size = sum . map size

describe (Shape s) = show s
boxed x = Box {content = x, label = "new"}
refill box = box {content = 'c'}
peek Box {content = c} = [c]
peek Empty = []

sign n = if | n < 0 -> -1 | otherwise -> 1.5
steps n = ([1 .. n], [n, 2 ..])
sections = ((+ 1) . (2 *), (,'x') True)
first = \case { [x] -> Just x; whole@(_ : _) -> Just (head whole); _ -> Nothing }
swap = \(a, b) -> (b, a)
down 0 = 0
down (n + 1) = n
strict !a ~(b, _) (c :: Char) = if a then b else c

evens xs = [y | x <- xs, let y = x `div` 2, even y]
classify n
  | Just m <- lookup n table, m > 'a' = "late"
  | otherwise = "early"
  where
    table = zip [0 ..] "abc"

isEven 0 = True
isEven n = isOdd (n - 1)
isOdd n = n /= 0 && isEven (n - 1)

(low, high) = (minimum values, maximum values) where values = [3, 1, 2]

both :: Ord a => a -> (Bool, Bool)
both x = (same [x], same 'c')
  where
    same :: Eq b => b -> Bool
    same y = y == y

echo = do
  line <- getLine
  let twice f = f . f
      width = (fromIntegral :: Integral i => i -> Double) (length line)
  putStrLn (twice reverse line)
  return (case twice (+ 1) width of w | w > 2 -> let z = w in z)
