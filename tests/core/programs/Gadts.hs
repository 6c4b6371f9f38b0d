{-# LANGUAGE DataKinds, GADTs, KindSignatures, LambdaCase, RankNTypes, ScopedTypeVariables, TypeApplications, TypeFamilies, TypeOperators #-}
-- Matches that refine types.
import Data.Kind (Type)
import Data.Type.Equality

data Expr :: Type -> Type where
  Number :: Int -> Expr Int
  Truth :: Bool -> Expr Bool
  If :: Expr Bool -> Expr a -> Expr a -> Expr a
  Less :: Expr Int -> Expr Int -> Expr Bool
  Both :: Expr a -> Expr b -> Expr (a, b)
  First :: Expr (a, b) -> Expr a
  Lambda :: (a -> Expr b) -> Expr (a -> b)
  Apply :: Expr (a -> b) -> Expr a -> Expr b

value :: Expr a -> a
value = \case
  Number n -> n
  Truth b -> b
  If c a b -> if value c then value a else value b
  Less a b -> value a < value b
  Both a b -> (value a, value b)
  First p -> fst (value p)
  Lambda f -> value . f
  Apply f x -> value f (value x)

data Nat = Z | S Nat

data Vector (n :: Nat) a where
  Nil :: Vector 'Z a
  (:>) :: a -> Vector n a -> Vector ('S n) a
infixr 5 :>

deriving instance Show a => Show (Vector n a)
deriving instance Functor (Vector n)
deriving instance Foldable (Vector n)

type family (m :: Nat) + (n :: Nat) :: Nat where
  'Z + n = n
  'S m + n = 'S (m + n)

append :: Vector m a -> Vector n a -> Vector (m + n) a
append Nil ys = ys
append (x :> xs) ys = x :> append xs ys

zipped :: Vector n a -> Vector n b -> Vector n (a, b)
zipped Nil Nil = Nil
zipped (x :> xs) (y :> ys) = (x, y) :> zipped xs ys

data Single n where
  SZ :: Single 'Z
  SS :: Single n -> Single ('S n)

class Known n where single :: Single n
instance Known 'Z where single = SZ
instance Known n => Known ('S n) where single = SS single

copies :: forall n a. Known n => a -> Vector n a
copies x = go single
  where
    go :: Single m -> Vector m a
    go SZ = Nil
    go (SS n) = x :> go n

rightUnit :: Single n -> (n + 'Z) :~: n
rightUnit SZ = Refl
rightUnit (SS n) = case rightUnit n of Refl -> Refl

padded :: Single n -> Vector n a -> Vector n a
padded n xs = gcastWith (rightUnit n) (append xs Nil)

sized :: [a] -> (forall n. Vector n a -> r) -> r
sized [] k = k Nil
sized (x : xs) k = sized xs (\v -> k (x :> v))

data Rep a where
  IntRep :: Rep Int
  ListRep :: Rep a -> Rep [a]

same :: Rep a -> Rep b -> Maybe (a :~: b)
same IntRep IntRep = Just Refl
same (ListRep a) (ListRep b) = do { Refl <- same a b; return Refl }
same _ _ = Nothing

data Dynamic = forall a. Dynamic (Rep a) a

weight :: Dynamic -> Int
weight (Dynamic (rep :: Rep a) x) = go rep x + inner
  where
    inner :: Int
    inner = case rep of { IntRep -> x; ListRep _ -> length x }
    go :: Rep b -> b -> Int
    go IntRep n = n
    go (ListRep r) xs = sum (map (go r) xs)

data Row (ts :: [Type]) where
  End :: Row '[]
  (:&) :: t -> Row ts -> Row (t ': ts)
infixr 5 :&

instance Show (Row '[]) where show End = "End"
instance (Show t, Show (Row ts)) => Show (Row (t ': ts)) where show (x :& xs) = show x ++ " :& " ++ show xs

data Spelt a = (a ~ String) => Spelt a | Counted Int

size :: Spelt a -> Int
size (Spelt s) = length s
size (Counted n) = n

main :: IO ()
main = do
  print (value (If (Less (Number 1) (Number 2)) (First (Both (Number 3) (Truth False))) (Number 4)))
  print (value (Apply (Lambda (\n -> Both (Number n) (Truth True))) (Number 7)))
  print (zipped (append ('a' :> Nil) ('b' :> Nil)) (copies True))
  print (padded single (fmap succ (copies @('S ('S 'Z)) 'x')), sized "abc" length)
  print (weight (Dynamic (ListRep IntRep) [1, 2, 3]))
  print (length (case same (ListRep IntRep) (ListRep IntRep) of { Just Refl -> "same"; Nothing -> "" }))
  print ('a' :& [True] :& End, size (Spelt "four"))
