-- | Pairs.
module Data.Tuple (fst, snd, curry, uncurry) where
