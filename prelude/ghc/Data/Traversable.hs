-- | Structures that can be walked with an effect.
module Data.Traversable (Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault) where

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for items action = traverse action items

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM items action = mapM action items

-- | An effect that hands a state from left to right.
newtype Rightwards s a = Rightwards {rightwards :: s -> (s, a)}
  deriving (Functor)

instance Applicative (Rightwards s) where
  pure x = Rightwards (,x)
  left <*> right = Rightwards $ \state ->
    let (middle, f) = rightwards left state
        (final, x) = rightwards right middle
     in (final, f x)

newtype Leftwards s a = Leftwards {leftwards :: Rightwards s a}
  deriving (Functor)

instance Applicative (Leftwards s) where
  pure x = Leftwards (pure x)
  left <*> right = Leftwards (flip id <$> leftwards right <*> leftwards left)

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL step start items = rightwards (traverse (\x -> Rightwards (`step` x)) items) start
mapAccumR step start items = rightwards (leftwards (traverse (\x -> Leftwards (Rightwards (`step` x))) items)) start

-- | Does not use 'fmap', and so may define it.
fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f items = traverse (\x () -> f x) items ()

-- | Does not use 'foldMap', and so may define it.
foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f items = fst (traverse (\x -> (f x, ())) items)
