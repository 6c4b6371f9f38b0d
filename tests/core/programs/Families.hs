{-# LANGUAGE TypeFamilies, FunctionalDependencies, UndecidableInstances, ExistentialQuantification #-}
-- Associated types, equalities and dependencies must all be resolved in the copies.
class Bag c where
  type Elem c
  contents :: c -> [Elem c]

instance Bag [a] where
  type Elem [a] = a
  contents = id

instance Bag Bool where
  type Elem Bool = Int
  contents b = [1 | b]

-- No constraint says what `c` is.
keep :: c -> Elem c -> Elem c
keep _ x = x

relay :: c -> Elem c -> [Elem c]
relay c x = [keep c x]

newtype Shown c = Shown c
instance (Bag c, Show (Elem c)) => Show (Shown c) where
  show (Shown c) = concatMap show (contents c)

both :: (Bag c, Bag d, Elem c ~ Elem d) => c -> d -> [Elem c]
both c d = contents c ++ contents d

class (Bag c, Elem c ~ Int) => Counts c
instance Counts Bool

total :: Counts c => c -> Int
total = sum . contents

data Head c = Head c (Elem c)

headOf :: Bag c => c -> Head c
headOf c = Head c (head (contents c))

class Step a b | a -> b where step :: a -> b
instance Step Bool Int where step = fromEnum
instance Step Int String where step = show
instance Step a b => Step (Maybe a) [b] where step = maybe [] (pure . step)

class Twice a c | a -> c where twice :: a -> c
instance (Step a b, Step b c) => Twice [a] [c] where twice = map (step . step)

data Summed t = Num t => Summed t t
data Anything = forall a. Anything a (a -> String)
data Ignored = forall a. Show a => Ignored a Int

add :: Summed t -> t
add (Summed a b) = a + b

addAll :: [Summed t] -> [t]
addAll = map add

main :: IO ()
main = do
  print (relay "abc" 'x', relay True 3)
  print (Shown "ab", Shown True, Shown [[1.5]])
  print (both True [2, 3], total True)
  case headOf "xyz" of Head _ x -> print x
  print (twice [True, False], step (Just (Just True)))
  print (addAll [Summed 1 2], addAll [Summed 0.5 1], length (addAll ([] :: [Summed Bool])))
  print [f x | Anything x f <- [Anything 1 show, Anything "s" id]]
  print [n | Ignored _ n <- [Ignored 'c' 7]]
