-- | Combinators.
module Data.Function (module Data.Function, id, const, (.), flip, ($)) where

infixl 1 &
infixl 0 `on`

(&) :: a -> (a -> b) -> b
x & f = f x

on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine view x y = combine (view x) (view y)

fix :: (a -> a) -> a
fix f = let knot = f knot in knot
