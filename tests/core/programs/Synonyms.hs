{-# LANGUAGE GADTs, PatternSynonyms, RecordWildCards, ViewPatterns #-}
import Data.Sequence (Seq (..), fromList)

data Type = Con String [Type] deriving Show

infixr 5 :->
pattern a :-> b = Con "->" [a, b]
pattern Int = Con "Int" []

arity :: Type -> Int
arity (_ :-> result) = 1 + arity result
arity _ = 0

pattern Succ :: (Num a, Ord a) => a -> a
pattern Succ n <- (previous -> Just n)
  where
    Succ n | n < 0 = 0
           | otherwise = n + 1

previous n = if n > 0 then Just (n - 1) else Nothing

factorial 0 = 1
factorial m@(Succ n) = m * factorial n

data Some a = forall b. Show b => Some a b

pattern Answer :: (Eq a, Num a) => Show b => b -> Some a
pattern Answer x = Some 42 x

describe (Answer x) = show x
describe _ = "wrong"

data Term a where
  Number :: Int -> Term Int
  Pair :: Term a -> Term b -> Term (a, b)

pattern a :&: b = Pair a b

value :: Term a -> a
value (Number n) = n
value (a :&: b) = (value a, value b)

pattern Point {across, up} = (across, up)

pattern Anything x <- x

main = do
  print (arity (Int :-> (Int :-> Int) :-> Int), Int :-> Int)
  print (factorial (Succ 4), factorial 3.0, Succ (-7))
  mapM_ (putStrLn . describe) [Answer 'x', Some 1 (), Some 42 [True]]
  print (value (Number 1 :&: Number 2))
  print (across (1, 2), (1, 2) {up = "high"}, Point {up = 1, across = 2}, [up - across | Point {..} <- [(1, 5)]])
  print (case undefined of Anything _ -> "lazy", case (1, undefined) of Point 2 True -> 0; _ -> 1)
  print (case (undefined, 1) of Point {up = 2, across = True} -> 0; _ -> 1)
  let Succ before = 10
  print (before, [n | Succ n <- [0, 1, 2]], case fromList "abc" of x :<| (_ :|> y) -> [x, y])
