{-# LANGUAGE InstanceChains #-}
-- Arithmetic, sorting and greatest common divisors, all computed by the type checker.
module Main where

data Zero
data Succ n

data End
data x :> xs
infixr 5 :>

-- A value that carries nothing but its type.
data Tag t = Tag

class Plus a b = c
instance Plus a Zero = a
instance Plus a (Succ b) = Succ (Plus a b)

class Times a b = c
instance Times a Zero = Zero
instance Times a (Succ b) = Plus (Times a b) a

-- `Minus a b` fails if b is the greater, so the one class both compares and subtracts.
class Minus a b = c
instance Minus a Zero = a
else Minus (Succ a) (Succ b) = Minus a b
else Minus a b c fails

class Gcd a b = c
instance Gcd a Zero = a
else Gcd a b = Gcd rest b if Minus a b = rest
else Gcd a b = Gcd b a

class Place x xs = ys
instance Place x End = (x :> End)
else Place x (y :> ys) = (x :> y :> ys) if Minus y x = gap
else Place x (y :> ys) = (y :> Place x ys)

class Sorted xs = ys
instance Sorted End = End
instance Sorted (x :> xs) = Place x (Sorted xs)

-- From types back to values.

class Number n where
  number :: Tag n -> Int

instance Number Zero where
  number _ = 0

instance Number (Succ n) if Number n where
  number _ = 1 + number (Tag :: Tag n)

class Numbers ns where
  numbers :: Tag ns -> [Int]

instance Numbers End where
  numbers _ = []

instance Numbers (n :> ns) if Number n, Numbers ns where
  numbers _ = number (Tag :: Tag n) : numbers (Tag :: Tag ns)

type One = Succ Zero
type Two = Succ One
type Three = Succ Two

times :: Tag a -> Tag b -> Tag (Times a b)
times _ _ = Tag

divisor :: Tag a -> Tag b -> Tag (Gcd a b)
divisor _ _ = Tag

sorted :: Tag xs -> Tag (Sorted xs)
sorted _ = Tag

six = times (Tag :: Tag Two) (Tag :: Tag Three)
nine = times (Tag :: Tag Three) (Tag :: Tag Three)

main :: IO ()
main = do
  print (number six, number nine, number (divisor six nine))
  print (numbers (sorted (Tag :: Tag (Three :> Zero :> Two :> One :> Two :> End))))
