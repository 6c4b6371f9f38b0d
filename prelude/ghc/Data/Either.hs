-- | Values of one of two types.
module Data.Either (module Data.Either, Either (..), either) where

lefts :: [Either a b] -> [a]
lefts = fst . partitionEithers

rights :: [Either a b] -> [b]
rights = snd . partitionEithers

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers choices = ([x | Left x <- choices], [y | Right y <- choices])

isLeft, isRight :: Either a b -> Bool
isLeft = either (const True) (const False)
isRight = not . isLeft

fromLeft :: a -> Either a b -> a
fromLeft fallback = either id (const fallback)

fromRight :: b -> Either a b -> b
fromRight fallback = either (const fallback) id
