{-# LANGUAGE UndecidableInstances #-}
-- Default, missing and reused methods, and proofs that share or go round.
class Container f where
  empty :: f a
  push :: a -> f a -> f a
  describe :: (Show a, Num b) => f a -> b -> (String, b)
  describe _ n = ("something", n + 1)
  unused :: f a -> ()

instance Container [] where
  empty = []
  push :: b -> [b] -> [b]
  push = (:)
  describe :: Show a => [a] -> b -> (String, b)
  describe xs n = (show xs, n)

instance Container Maybe where
  empty = Nothing
  push x _ = Just x

newtype Stack a = Stack [a] deriving (Container, Functor)
newtype Metres = Metres Double deriving (Eq, Ord, Num, Fractional, Show)

newtype Fix f = In (f (Fix f))
instance Show (f (Fix f)) => Show (Fix f) where
  show (In x) = "<" ++ show x ++ ">"

class Size a where size :: a -> Integer
data Twice a = Twice a
instance Size () where size _ = 1
instance (Size a, Size a, Show a) => Size (Twice a) where size (Twice a) = 2 * size a
instance Show a => Show (Twice a) where show (Twice a) = '2' : show a

class Phantom a where name :: a -> String
instance Phantom [a] where name _ = "list"

-- The type grows, but the dictionary does not.
wrap :: Phantom a => Int -> a -> String
wrap 0 x = name x
wrap n x = wrap (n - 1) [x]

data Nested a = Flat a | Nest (Nested [a])

depth :: Nested a -> Int
depth (Flat _) = 0
depth (Nest n) = 1 + depth n

-- The dictionaries grow for a while, and then stop.
data Rose = Rose [[Rose]] [[[Rose]]] deriving Show

main :: IO ()
main = do
  print (describe (push 'a' empty :: String) 1, describe (push 'a' empty :: Maybe Char) 1.5)
  print (describe (fmap succ (push 1 (Stack [2]))) 0)
  print (maximum [Metres 1 + 2, 10 / 4])
  print (In (Just (In Nothing)), In [In [], In []])
  print (size (Twice (Twice (Twice ()))))
  putStrLn (wrap 3 "")
  print (depth (Nest (Nest (Flat [[()]]))))
  print [Rose [[Rose [] []]] [[[]]]]
