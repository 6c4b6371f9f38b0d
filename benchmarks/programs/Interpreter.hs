-- An interpreter in a state monad. The class is its own, so that Hugs and GHC read it alike.
class Computation m where
  yield :: a -> m a
  andThen :: m a -> (a -> m b) -> m b

newtype Counting a = Counting (Int -> (a, Int))

instance Computation Counting where
  yield x = Counting (\n -> (x, n))
  andThen (Counting m) k = Counting (\n -> case m n of (x, n') -> case k x of Counting m' -> m' $! n' + 1)

data Expr a = Literal a | Variable String | Add (Expr a) (Expr a) | Bind String (Expr a) (Expr a)

eval :: (Computation m, Num a) => [(String, a)] -> Expr a -> m a
eval _ (Literal n) = yield n
eval env (Variable x) = yield (maybe 0 id (lookup x env))
eval env (Add a b) = eval env a `andThen` \x -> eval env b `andThen` \y -> yield $! x + y
eval env (Bind x a b) = eval env a `andThen` \v -> eval ((x, v) : env) b

grow :: Int -> Expr Integer
grow 0 = Add (Variable "x") (Literal 1)
grow n = let e = grow (n - 1) in if even n then Add e e else Bind "x" e e

main :: IO ()
main = case eval [] (grow 17) of Counting run -> print (run 0)
