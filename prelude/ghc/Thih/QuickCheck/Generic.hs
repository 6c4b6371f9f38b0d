-- | What QuickCheck does with the generic representation of a value. The instances are in bridges.
module Thih.QuickCheck.Generic where

import Test.QuickCheck.Gen

class RecursivelyShrink f where
  shrinkFields :: f p -> [f p]

-- | The fields of the type @a@, unless the value has no others.
class GSubterms f a where
  fieldsBelow :: f p -> [a]

class GCoArbitrary f where
  perturbing :: f p -> Gen b -> Gen b

class GFunction f where
  tabulating :: (f p -> b) -> f p :-> b

-- | A lazy trie, with the means to find an argument in it. Its shape hides the types that the argument passes through.
data a :-> c = Partial {pathTo :: a -> [Int], argumentAt :: [Int] -> (a, [Int]), trie :: Trie c}

data Trie c = Gap | Result c | Branches [Trie c]
  deriving (Functor)

instance Functor ((:->) a) where
  fmap f partial = partial {trie = fmap f (trie partial)}
