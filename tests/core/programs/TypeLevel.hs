{-# LANGUAGE AllowAmbiguousTypes, ConstraintKinds, DataKinds, GADTs, PolyKinds, RankNTypes, ScopedTypeVariables, TypeApplications, TypeFamilies, TypeOperators, UndecidableInstances #-}
-- Families of types, of data and of constraints, and types that only an application names.
import Data.Kind (Constraint, Type)
import Data.Proxy

class Key k where
  data Table k :: Type -> Type
  blank :: Table k v
  look :: k -> Table k v -> Maybe v
  store :: k -> v -> Table k v -> Table k v

instance Key Bool where
  data Table Bool v = Two (Maybe v) (Maybe v) deriving Show
  blank = Two Nothing Nothing
  look k (Two f t) = if k then t else f
  store k v (Two f t) = if k then Two f (Just v) else Two (Just v) t

instance (Key a, Key b) => Key (a, b) where
  newtype Table (a, b) v = Nested (Table a (Table b v))
  blank = Nested blank
  look (a, b) (Nested t) = look a t >>= look b
  store (a, b) v (Nested t) = Nested (store a (store b v (maybe blank id (look a t))) t)

type family Leaf a where
  Leaf [a] = Leaf a
  Leaf a = a

class Flat a where flat :: a -> [Leaf a]
instance Flat Int where flat n = [n]
instance Flat a => Flat [a] where flat = concatMap flat

class Named a where name :: String
instance Named Int where name = "Int"
instance Named Maybe where name = "Maybe"
instance Named 'True where name = "True"
instance Named a => Named [a] where name = "[" ++ name @a ++ "]"

type family All (c :: Type -> Constraint) (ts :: [Type]) :: Constraint where
  All c '[] = ()
  All c (t ': ts) = (c t, All c ts)

data Row ts where
  End :: Row '[]
  (:&) :: t -> Row ts -> Row (t ': ts)
infixr 5 :&

texts :: All Show ts => Row ts -> [String]
texts End = []
texts (x :& xs) = show x : texts xs

each :: forall c ts r. All c ts => (forall a. c a => a -> r) -> Row ts -> [r]
each _ End = []
each f (x :& xs) = f x : each @c f xs

type Textual a = (Show a, Read a)

again :: Textual a => a -> a
again = read . show

data Dict c = c => Dict

given :: Dict c -> (c => r) -> r
given Dict r = r

class Limited f where
  type Allowed f a :: Constraint
  limitedMap :: Allowed f b => (a -> b) -> f a -> f b

newtype Bag a = Bag [a] deriving Show
instance Limited Bag where
  type Allowed Bag a = Ord a
  limitedMap f (Bag xs) = Bag [minimum (map f xs)]

type family Result (b :: Bool) where
  Result 'True = Int
  Result 'False = String

class Choice b where choice :: Result b
instance Choice 'True where choice = 1
instance Choice 'False where choice = "no"

main :: IO ()
main = do
  print (look (True, False) (store (True, False) 'v' blank), store True () blank)
  print (flat [[1 :: Int, 2], [3]])
  putStrLn (unwords [name @[[Int]], name @Maybe, name @'True])
  print (texts ('a' :& True :& End), each @Show (length . show) ("ab" :& () :& End))
  print (again (Just 'x'), given (Dict :: Dict (Show Bool)) (show True))
  print (limitedMap negate (Bag [1, 2, 3 :: Int]), choice @'True, choice @'False, read @Int "3")
  print (Proxy :: Proxy 'True)
