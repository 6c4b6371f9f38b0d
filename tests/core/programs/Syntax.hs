{-# LANGUAGE LambdaCase, MultiWayIf, RecordWildCards, OverloadedStrings #-}
-- Each form that elaboration translates away.
import Data.Ratio
import Data.String

data Shape a = Circle {radius :: a, tag :: String} | Square {side :: a, tag :: String} deriving (Eq, Show)
data Box a = Box {item :: a, count :: Int} deriving Show
data Flags = Flags {early :: Bool, late :: Bool}

newtype Name = Name String deriving (Eq, Show)
instance IsString Name where fromString = Name

greet :: (IsString s, Eq s) => s -> Int
greet "world" = 1
greet _ = 0

sign :: (Fractional a, Eq a) => a -> String
sign 0 = "zero"
sign (-1) = "minus one"
sign 0.5 = "half"
sign _ = "other"

written Flags {late = True, early = True} = 1
written _ = 2

area Circle {..} = 3 * radius * radius
area Square {side} = side * side

classify = \case
  Just n | n > 9, let m = n * 2, even m -> m
         | [k] <- [n], k < 0 -> negate k
  _ -> 0

lazily ~(a, _) b = if b then a else 0

strictly n = go where
  !half = n `div` 2
  !(x, y) = (half, undefined)
  go = x + 1

main :: IO ()
main = do
  print [greet (Name "world"), greet ("world" :: String), greet ("x" :: Name)]
  print (map sign [0, -1, 0.5, 2 :: Double], map sign [1 % 2, -1 :: Rational], sign (0.5 :: Float))
  print (written (Flags undefined False))
  print (area (Circle {tag = "c", radius = 2}), area (Square 1.5 "s"))
  print ((Square 1 "s") {tag = "t"}, (Box 'x' 1) {item = True}, count (Box {count = 4}))
  print (map classify [Just 10, Just (-3), Just 1, Nothing])
  print (lazily undefined False, strictly 9)
  print [(x, y) | Just x <- [Just 1, Nothing, Just 3], let z = x * x, y <- [x .. z], odd y]
  print [x | x <- [[1, 2], [3]], x <- x]
  print (map (, 'a', ) [1, 2] <*> [()], map (`div` (1 + 1)) [7, 9], map (2 ^) [3], (subtract 1 . negate) 4)
  print (do { Just x <- [Just 'a', Nothing]; (y, 1) <- [(x, 1), ('z', 2)]; [y] })
  print (if | False -> 1 | Just k <- Just 2 -> k)
  print (9223372036854775808 :: Int, 0.1 :: Float, 1e400 :: Double, 1e-400 :: Double, 1.25e1 :: Rational)
  print (take 3 [1, 3 ..], [10, 8 .. 5], take 2 ['y' ..], -0.0 :: Double)
