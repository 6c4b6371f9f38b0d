{-# LANGUAGE ExistentialQuantification, UndecidableInstances, LambdaCase, EmptyCase #-}
-- Dictionaries and type variables that come from enclosing scopes, and from cycles.
import Control.Monad.State

data Void
data Pack = forall a. Pack a (a -> Int)
data Tagged t = Show t => Tagged {tag :: t, weight :: Int}

newtype Fix f = In (f (Fix f))
instance Eq (f (Fix f)) => Eq (Fix f) where In a == In b = a == b

data Even f = Even (f (Odd f))
data Odd f = Odd (f (Even f)) (f (Odd f))
instance Show (f (Odd f)) => Show (Even f) where show (Even x) = 'e' : show x
instance (Show (f (Even f)), Show (f (Odd f))) => Show (Odd f) where show (Odd x y) = show (x, y)

stops :: Eq a => a -> Bool
stops a = In (Left a) == In (Right (In (Left a)))

class Convert a b where convert :: a -> b
instance Convert Int [b] where convert _ = []
instance Convert Bool Int where convert = fromEnum

outer :: forall a. (Show a, Convert a Int) => a -> (Int, String)
outer x = (inner x, pair 'c' ++ deep (3 :: Int) ())
  where
    inner :: Convert a b => a -> b
    inner = convert
    pair y = show (x, y)
    deep :: Int -> t -> String
    deep 0 _ = pair [x]
    deep n t = deep (n - 1) (t, t)

absurd :: Void -> a
absurd = \case {}

counter :: (MonadState s m, Num s) => m s
counter = modify (+ 1) >> get

isEven, isOdd :: Integral n => n -> Bool
isEven n = n == 0 || helper n
isOdd n = n /= 0 && isEven (n - 1)
helper n = isOdd (n - 1)

main :: IO ()
main = do
  Pack a f <- return (Pack "abc" length)
  let twice g = g a + g a
      labelled u = show (u, f a)
  print (twice f, labelled 'u', labelled (), (\(Pack b g) -> g b) (Pack 1 id))
  print (stops 'a', stops [1.5], Even [Odd [Even []] []], Even (Just (Odd Nothing Nothing)))
  print (outer True, null (convert (1 :: Int) :: String), either absurd id (Right 1))
  print [show t | Tagged t _ <- [(Tagged 'x' 1) {weight = 2}]]
  print (runState (counter >> counter) 0, evalStateT counter 1.5 :: Maybe Double, isEven (10 :: Int))
