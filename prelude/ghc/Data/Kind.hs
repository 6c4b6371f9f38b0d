-- | The names of two kinds. The kind checker knows them, so they are declared only to be imported.
module Data.Kind (Type, Constraint) where

data Type

data Constraint
