{-# LANGUAGE ConstraintKinds, RankNTypes, ScopedTypeVariables, TypeApplications #-}
-- Polymorphic arguments, fields and methods, all of whose dictionaries are known.
import Data.Functor.Const
import Data.Functor.Identity

both :: (forall a. Show a => a -> String) -> (Int, [Bool]) -> String
both render (n, flags) = render n ++ "/" ++ render flags

-- The same type as the argument of `both`, but other dictionaries.
doubled :: (forall a. Show a => a -> String) -> String
doubled render = both (\x -> render [x, x]) (1, [True])

never :: (forall a. Num a => a) -> String
never _ = "never"

through :: ((forall a. Show a => a -> String) -> (Int, [Bool]) -> String) -> String
through user = user show (2, [])

under :: forall c. (c Int, c Double) => (forall a. c a => a -> a) -> c Int => (Int, Double)
under change = (change 3, change 0.5)

captured :: Show b => b -> String
captured y = both (\x -> show (x, y)) (3, [False])

recurring :: Int -> (forall a. (Ord a, Show a) => a -> a -> String) -> String
recurring 0 pick = pick 'a' 'b'
recurring n pick = pick n 2 ++ recurring (n - 1) pick

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s
type Traversal s a = forall f. Applicative f => (a -> f a) -> s -> f s

first :: Lens (a, b) a
first f (a, b) = fmap (\x -> (x, b)) (f a)

second :: Lens (a, b) b
second f (a, b) = fmap (\y -> (a, y)) (f b)

view :: Lens s a -> s -> a
view lens = getConst . lens Const

over :: Lens s a -> (a -> a) -> s -> s
over lens f = runIdentity . lens (Identity . f)

swapIn :: Lens s a -> a -> s -> (a, s)
swapIn lens new s = (view lens s, over lens (const new) s)

collect :: Traversal s a -> s -> ([a], Maybe s)
collect each s = (getConst (each (\a -> Const [a]) s), each Just s)

data Field s = Field {label :: String, lensOf :: Lens s Int}

newtype Program a = Program (forall m. Monad m => (String -> m ()) -> m a)

greet :: Program Int
greet = Program (\say -> say "a" >> say "b" >> return 2)

class Container t where
  summary :: (forall a. Show a => a -> String) -> t -> [String]
  summary _ _ = []

instance Container ()
instance Container Char where summary f c = [f c]
instance (Show a, Container b) => Container (a, b) where summary f (a, b) = f a : summary f b

later :: Int -> forall a. Num a => a -> a
later n x = x + fromIntegral n

main :: IO ()
main = do
  putStrLn (both (reverse . show) (12, [True]))
  putStrLn (doubled show ++ never undefined ++ through both)
  print (under @Num (* 2), under @Ord (\x -> max x x))
  putStrLn (captured 'y' ++ captured [()])
  putStrLn (recurring 3 (\x y -> show (max x y)))
  print (map (both show) [(1, []), (2, [True])])
  print (swapIn (first . second) 'z' ((1 :: Int, 'a'), "c"), collect traverse "abc")
  let fields = [Field "x" first, Field "y" second]
  print [(label f, view (lensOf f) (1, 2), over (lensOf f) negate (1, 2)) | f <- fields]
  print (view (lensOf ((head fields) {lensOf = second})) (5, 6))
  case greet of Program run -> run putStrLn >>= \n -> print (n, run (\s -> (s, ())))
  print (summary show (1 :: Int, (True, 'c')), summary (take 1 . show) ("x", ()))
  let local :: (forall a. Eq a => a -> Bool) -> Bool
      local test = test 'x' && test [()]
  print (local (\x -> x == x), later 1 (2 :: Int), later 1 (2.5 :: Double))
  print ((\(zero :: forall a. Num a => a) -> (zero :: Int, zero :: Double)) 0)
