-- | Functors.
module Data.Functor (module Data.Functor, Functor (..), (<$>)) where

infixl 4 $>
infixl 1 <&>

($>) :: Functor f => f a -> b -> f b
shape $> x = x <$ shape

(<&>) :: Functor f => f a -> (a -> b) -> f b
items <&> f = fmap f items

void :: Functor f => f a -> f ()
void = (() <$)
