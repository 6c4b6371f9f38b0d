-- | The kinds of the numbers and the strings that can stand in types.
module GHC.TypeLits (Nat, Symbol) where

data Nat

data Symbol
