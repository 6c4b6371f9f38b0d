{-# LANGUAGE ConstraintKinds, DataKinds, GADTs, RankNTypes, ScopedTypeVariables, TypeApplications, TypeFamilies #-}
-- Dictionaries that only the running program knows.
import Control.Exception
import Control.Monad.State
import Data.Typeable

data Some c = forall a. c a => Some a

with :: Some Show -> (forall a. Show a => a -> r) -> r
with (Some x) k = k x

deeper :: Int -> (forall a. Show a => a -> String) -> String
deeper 0 render = render 'x'
deeper n render = deeper (n - 1) (\x -> render [x])

nested :: Show a => Int -> a -> String
nested 0 x = show x
nested n x = once (\y -> nested (n - 1) (x, y))

once :: (forall a. Show a => a -> String) -> String
once render = render ()

newtype Action s = Action (forall m. MonadState s m => m ())

twice :: (forall m. MonadState s m => m ()) -> s -> s
twice action = execState (action >> action)

data Expr a where
  Value :: a -> Expr a
  Equal :: Eq a => Expr a -> Expr a -> Expr Bool
  Shown :: (Show a, b ~ String) => Expr a -> Expr b

value :: Expr a -> a
value (Value x) = x
value (Equal a b) = value a == value b
value (Shown a) = show (value a)

data Box = forall f. (Traversable f, Show (f Int)) => Box (f Int)

class Visit t where visit :: (forall a. Show a => a -> String) -> t -> String
instance Visit Bool where visit f = f
instance Visit Char where visit f c = f [c]

data Nat = Z | S Nat
class Known (n :: Nat) where count :: Proxy n -> Int
instance Known 'Z where count _ = 0
instance Known n => Known ('S n) where count _ = 1 + count (Proxy @n)

reify :: Int -> (forall n. Known n => Proxy n -> r) -> r
reify 0 k = k (Proxy @'Z)
reify n k = reify (n - 1) (\(_ :: Proxy n) -> k (Proxy @('S n)))

data Oops = Oops deriving Show
instance Exception Oops

main :: IO ()
main = do
  mapM_ (\s -> putStrLn (with s show)) [Some 'a', Some [True]]
  putStrLn (deeper 3 show ++ nested 2 'n')
  case Action (modify succ) of Action step -> print (execState step 'a', twice (modify not) True)
  print (value (Equal (Shown (Value ())) (Value "()")))
  case Box (Just 1) of Box xs -> mapM (\x -> print x >> return (x + 1)) xs >>= print
  putStrLn (concat [visit show x | Some x <- [Some True, Some 'c' :: Some Visit]])
  print (reify 5 count)
  mask (\restore -> restore (throwIO Oops)) `catch` \Oops -> putStrLn "caught"
