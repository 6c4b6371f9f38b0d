{-# LANGUAGE DataKinds, PolyKinds, TypeFamilies #-}

-- | Conditions on types.
module Data.Type.Bool (If, type (&&), type (||), Not) where

infixr 3 &&
infixr 2 ||

type If :: Bool -> k -> k -> k
type family If condition yes no where
  If 'True yes _ = yes
  If 'False _ no = no

-- Either side may decide, so that a condition reduces while the other is still unknown.
type family (p :: Bool) && (q :: Bool) :: Bool where
  'False && _ = 'False
  'True && q = q
  _ && 'False = 'False
  p && 'True = p
  p && p = p

type family (p :: Bool) || (q :: Bool) :: Bool where
  'False || q = q
  'True || _ = 'True
  p || 'False = p
  _ || 'True = 'True
  p || p = p

type family Not (p :: Bool) :: Bool where
  Not 'False = 'True
  Not 'True = 'False
