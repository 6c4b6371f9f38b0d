-- | Values of one of two types.
module Data.Either (Either (..), either) where
