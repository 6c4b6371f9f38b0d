{-# LANGUAGE DefaultSignatures, DeriveAnyClass, DerivingStrategies, GeneralizedNewtypeDeriving, RankNTypes, ScopedTypeVariables, TypeApplications, ViewPatterns #-}
-- Instances that nobody writes out, and views.
import Data.Coerce
import Data.Monoid
import Data.Typeable

class Described a where
  describe :: a -> String
  default describe :: Show a => a -> String
  describe x = "<" ++ show x ++ ">"

class Walk a where
  walk :: (forall b. Show b => b -> String) -> a -> String

instance Described Int where describe _ = "a number"
instance Walk Int where walk f n = f n ++ f [n]

newtype Age = Age Int deriving stock (Show) deriving newtype (Eq, Ord, Num, Described, Walk)
newtype Year = Year Int deriving newtype (Show) deriving anyclass (Described)
newtype Parser a = Parser (String -> a) deriving newtype (Functor, Applicative, Monad)

newtype Renderer = Renderer (forall a. Show a => a -> String)
newtype Painter = Painter (forall a. Show a => a -> String)

summed :: forall a. (Coercible a Int) => [a] -> a
summed xs = coerce (sum (coerce xs :: [Int]))

guess :: Typeable a => a -> String
guess (cast -> Just (n :: Int)) = show (n + 1)
guess (cast -> Just (s :: String)) = s
guess x = show (typeOf x)

halves :: Integral n => n -> [n]
halves 0 = []
halves n@((`divMod` 2) -> (half, 0)) = n : halves half
halves (subtract 1 -> n) = halves n

applied :: (a -> b) -> a -> b
applied f (f -> y) = y

main :: IO ()
main = do
  putStrLn (unwords [describe (Age 1), describe (Year 2), show (Age 1 + 2), walk show (Age 3)])
  case (,) <$> Parser length <*> Parser reverse of Parser p -> print (p "ab")
  print (summed [Age 1, Age 2], getSum (coerce (3 :: Int) :: Sum Int), coerce @(Int -> Int) @(Age -> Age) succ 1)
  mapM_ putStrLn [guess (1 :: Int), guess "s", guess (Just [True]), show (typeRep (Proxy @(Either Age)))]
  print (halves (12 :: Int), applied succ 'a')
  let (length -> n, 1) = ("abc", 1 :: Int)
  print n
  case coerce (Renderer show) of Painter paint -> putStrLn (paint 'a' ++ paint ())
