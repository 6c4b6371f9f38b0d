-- | The types and functions that need no class.
module Thih.Base where

import Thih.Primitive

infixr 9 .
infixr 5 ++
infixr 3 &&
infixr 2 ||
infixr 0 $, $!

data Maybe a = Nothing | Just a

data Either a b = Left a | Right b

-- * Functions

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

asTypeOf :: a -> a -> a
asTypeOf = const

flip :: (a -> b -> c) -> b -> a -> c
flip f second first = f first second

(.) :: (b -> c) -> (a -> b) -> a -> c
outer . inner = \x -> outer (inner x)

($) :: (a -> b) -> a -> b
f $ x = f x

($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

until :: (a -> Bool) -> (a -> a) -> a -> a
until done next x = if done x then x else until done next (next x)

-- * Stopping

error :: [Char] -> a
error = primError

errorWithoutStackTrace :: [Char] -> a
errorWithoutStackTrace = primError

undefined :: a
undefined = primError "Prelude.undefined"

-- | What raised an exception. Only the last three have a payload.
data Cause
  = ByError
  | ByArithmetic
  | ByMatch -- ^ also a missing field or method, and a deferred type error
  | ByLoop
  | ByIOError -- ^ with a 'PrimIOError'
  | ByExit -- ^ with the code
  | ByThrow -- ^ with a @SomeException@

raiseFailure :: Cause -> String -> payload -> a
raiseFailure cause = primThrow (constructorIndex cause)

-- | The message is how an @ArithException@ is shown.
arithmeticError :: String -> a
arithmeticError message = raiseFailure ByArithmetic message ()

-- * Truth

(&&) :: Bool -> Bool -> Bool
a && b = if a then b else False

(||) :: Bool -> Bool -> Bool
a || b = if a then True else b

not :: Bool -> Bool
not a = if a then False else True

otherwise :: Bool
otherwise = True

-- * Sums and products

maybe :: b -> (a -> b) -> Maybe a -> b
maybe absent present option = case option of
  Nothing -> absent
  Just x -> present x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either onLeft onRight choice = case choice of
  Left x -> onLeft x
  Right y -> onRight y

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f ~(x, y) = f x y

-- * The list functions that the classes build on

(++) :: [a] -> [a] -> [a]
[] ++ back = back
(x : front) ++ back = x : front ++ back

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : rest) = f x : map f rest

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile keep (x : rest) | keep x = x : takeWhile keep rest
takeWhile _ _ = []
