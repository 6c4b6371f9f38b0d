{-# LANGUAGE InstanceChains #-}
-- Dependencies that refine givens, `fails`, requirements and a constraint on a constructor.
class Answer a = b
instance Answer Int = Bool
instance Answer [a] = Maybe a

class Ask a where ask :: a -> Answer a
instance Ask Int where ask = even
instance Ask [a] where
  ask [] = Nothing
  ask (x : _) = Just x

same :: (Answer a b, Answer a c) => a -> b -> c
same _ x = x

class Loud a
instance Loud Char
else Loud a fails

class Say a where say :: a -> String
instance Say a if Loud a, Show a where say x = show x ++ "!"
else Say a if Show a where say x = show x

quietly :: (Loud a fails, Show a) => a -> String
quietly = say

class Sized a where size :: a -> Int
class Heavy a where weight :: a -> Int
require Sized a if Heavy a

instance Sized Bool where size _ = 1
instance Heavy Bool where weight _ = 10
instance Sized [a] if Sized a where size = sum . map size
instance Heavy [a] if Heavy a where weight xs = sum (map weight xs) + size xs

density :: Heavy a => a -> (Int, Int)
density x = (weight x, size x)

data Pair t = Pair t t if Ord t

larger (Pair a b) = max a b

main :: IO ()
main = do
  print (ask (4 :: Int), ask "xy", same (0 :: Int) True, same "" (Just 'c'))
  putStrLn (say 'a' ++ say True ++ quietly ())
  print (density True, density [[True], [False, True]])
  print (larger (Pair "a" "b"), larger (Pair 2 1))
