-- | Truth values.
module Data.Bool (Bool (..), (&&), (||), not, otherwise) where
