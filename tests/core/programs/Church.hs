{-# LANGUAGE RankNTypes, ScopedTypeVariables #-}
-- Rank-N types without constraints.
import Control.Monad.ST
import Data.STRef
import Data.Array.ST
import Data.Array.Unboxed

newtype Numeral = Numeral {iterated :: forall a. (a -> a) -> a -> a}
type List a = forall r. (a -> r -> r) -> r -> r
type f ~> g = forall a. f a -> g a
data Free f a = Done a | More (f (Free f a))
newtype Codensity m a = Codensity (forall b. (a -> m b) -> m b)
data Monadic m = Monadic {unit :: forall a. a -> m a, bind :: forall a b. m a -> (a -> m b) -> m b}

before :: Numeral -> Numeral
before n = fst (iterated n (\(_, m) -> (m, Numeral (\s -> s . iterated m s))) (zero, zero))
  where zero = Numeral (const id)

cons :: a -> List a -> List a
cons x xs c n = c x (xs c n)

built :: List a -> [a]
built xs = xs (:) []

hoist :: Functor g => (f ~> g) -> Free f a -> Free g a
hoist _ (Done a) = Done a
hoist change (More m) = More (fmap (hoist change) (change m))

leaves :: Free [] a -> [a]
leaves (Done a) = [a]
leaves (More ms) = concatMap leaves ms

instance Functor (Codensity m) where fmap f (Codensity m) = Codensity (\k -> m (k . f))

pairUp :: Monadic m -> m a -> m (a, a)
pairUp Monadic {unit = u, bind = b} m = m `b` \x -> m `b` \y -> u (x, y)

total :: [Int] -> Int
total xs = runST $ do
  ref <- newSTRef 0
  mapM_ (\x -> modifySTRef ref (+ x)) xs
  readSTRef ref

squares :: UArray Int Int
squares = runSTUArray $ do
  array <- newArray (0, 3) 0
  mapM_ (\i -> writeArray array i (i * i)) [0 .. 3]
  return array

third :: ((forall a. a -> a) -> r) -> r
third k = k id

main :: IO ()
main = do
  print (iterated (before (Numeral (\s -> s . s . s))) ('x' :) "")
  print (built (cons 'a' (cons 'b' (\_ n -> n))))
  print (leaves (hoist (maybe [] pure) (More (Just (Done 'd')))))
  case fmap succ (Codensity ($ 'a')) of Codensity m -> print (m Just)
  print (pairUp (Monadic (: []) (flip concatMap)) "ab")
  print (total [1 .. 10], elems squares)
  print (third (\f -> (f 'a', f True)))
  print ((\(f :: forall a. [a] -> [a]) -> (f "ab", f [True, False])) reverse)
  let Monadic single _ = Monadic Just (>>=)
  print (single 'a', single ())
