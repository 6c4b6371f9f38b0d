{-# LANGUAGE ExistentialQuantification #-}
import Data.Ix
import Data.Foldable
import Text.Read (readMaybe)
infixr 5 :+:
infixl 6 `Plus`
data E = N Int | E :+: E | E `Plus` E | (:*) E E | Z | R { val :: Int, (<+>) :: Maybe Int } | U {} | (:%) { a' :: Double } deriving (Eq, Ord, Show, Read)
data I = (:!) | Int :? Int deriving (Eq, Show, Read)
data C = Red | Green | Blue deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)
data P = P C Bool Int deriving (Eq, Ord, Show, Ix)
data B = B C () Bool deriving (Show, Bounded)
newtype Age = Age { years :: Int } deriving (Eq, Ord, Show, Read, Enum, Num, Bounded, Ix)
data T a = L | T [T a] (Int, a, Maybe a) Char a deriving (Show, Functor, Foldable, Traversable)
newtype K a = K ((a -> Int) -> a) deriving Functor
newtype W a = W [a] deriving (Show, Functor, Foldable, Traversable, Applicative, Monad, Semigroup, Monoid)
data S = forall a. Show a => S a Int
deriving instance Show S
data One = One deriving (Eq, Ord, Show, Enum, Bounded, Ix)
es :: [E]
es = [N (-1), N 1 :+: (N 2 :+: Z), (Z :+: Z) :+: Z, Z `Plus` N 3 :+: Z, (:*) Z (N 2), R (-3) (Just (-4)), U, (:%) (-0.5), Z :+: R 1 Nothing, (:*) (R 1 Nothing) U]
tree :: T Int
tree = T [L, T [] (0, 1, Nothing) 'x' 2] (9, 3, Just 4) 'y' 5
main :: IO ()
main = do
  mapM_ print es
  print (map Just es)
  print (read (show es) == es)
  print [(:!), 1 :? (-2)]
  print (read "[(:!), ( 1 :? (-2) )]" :: [I])
  print (map readMaybe ["N -1", "N (-1)", " ( ( Z ) ) ", "Z :+: Z :+: Z", "R{val=1,(<+>)=Nothing}", "R { val = -1, (<+>) = Just 2 }", "(:*) R {val = 1, (<+>) = Nothing} U", "U {}", "U", "R 1 Nothing", "(:+:) Z Z", "Z `Plus` Z", "Plus Z Z", "N", "Zz"] :: [Maybe E])
  print [compare x y | x <- take 5 es, y <- take 5 es]
  print ([minBound ..] :: [C], [Blue, Green ..], [Red, Blue ..], succ Red, pred Blue, toEnum 1 :: C, map fromEnum [Red ..], take 3 [Green, Green ..])
  print (range (Red, Blue), index (Green, Blue) Blue, inRange (Green, Blue) Red, rangeSize (Blue, Red))
  let b = (P Red False 1, P Green True 2)
  print (range b, map (index b) (range b), inRange b (P Blue True 1))
  print (minBound :: B, maxBound :: B)
  print (Age 3 + 4, [Age 1 .. 3], read "Age {years = 5}" :: Age, range (Age 1, Age 2), Just (Age (-1)))
  print (fmap (* 2) tree, toList tree, sum tree, length tree, foldl (flip (:)) [] tree)
  traverse (\x -> print x >> return (x + 1)) tree >>= print
  let K k = fmap (+ 1) (K (\f -> f 2)) in print (k (* 10))
  print (W [1, 2] >>= \x -> W [x, x] <> mempty, traverse Just (W "ab"), sum (W [1, 2]))
  print (Just (S (-1) 2), [One ..], range (One, One), One < One)
