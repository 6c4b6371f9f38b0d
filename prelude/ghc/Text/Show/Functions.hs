-- | An instance that lets functions be shown, as the arguments of a property must be.
module Text.Show.Functions () where

instance Show (a -> b) where
  showsPrec _ _ = showString "<function>"
