{-# LANGUAGE PolyKinds #-}
-- | Types as values: what the evidence for 'Typeable' is made of.
module Thih.Typeable where

import Prelude

-- | Holds the constructor's resolved name.
newtype TyCon = TyCon String
  deriving (Eq, Ord)

-- | A constructor and its arguments.
data SomeTypeRep = TypeRep TyCon [TypeRep]
  deriving (Eq, Ord)

type TypeRep = SomeTypeRep

-- | The representation of the type @a@.
newtype TaggedRep a = TaggedRep TypeRep

class Typeable a where
  taggedRep :: TaggedRep a

-- | The evidence for a type constructor, from its resolved name.
constructorRep :: String -> TaggedRep a
constructorRep name = TaggedRep (TypeRep (TyCon name) [])

applyRep :: TaggedRep f -> TaggedRep a -> TaggedRep b
applyRep (TaggedRep (TypeRep con arguments)) (TaggedRep argument) = TaggedRep (TypeRep con (arguments ++ [argument]))

-- The instance for each type constructor is built in.
instance (Typeable f, Typeable a) => Typeable (f a) where
  taggedRep = (taggedRep :: TaggedRep f) `applyRep` (taggedRep :: TaggedRep a)

-- | The name of a constructor's module, and its own. The built-in constructors have no module.
splitTyCon :: TyCon -> (String, String)
splitTyCon (TyCon name) = go "" name
  where
    go home rest = case break (== '.') rest of
      (part@(c : _), _ : more@(_ : _)) | c >= 'A' && c <= 'Z' -> go (if null home then part else home ++ '.' : part) more
      _ -> (home, rest)

instance Show TyCon where
  show con = if con == TyCon "->" then "FUN" else snd (splitTyCon con)

instance Show SomeTypeRep where
  showsPrec precedence (TypeRep con@(TyCon name) arguments) = case (name, arguments) of
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("->", [from, to]) -> showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    ('(' : ',' : _, first : rest) | length name == length arguments + 1 ->
      showParen True (foldl (\before t -> before . showChar ',' . showsPrec 9 t) (showsPrec 9 first) rest)
    (_, []) -> prefix
    _ -> showParen (precedence > 8) (foldl (\before t -> before . showChar ' ' . showsPrec 10 t) prefix arguments)
    where
      prefix = showParen (head (show con) `elem` ":!#$%&*+./<=>?@\\^|-~") (shows con)
