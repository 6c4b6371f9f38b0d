{-# LANGUAGE PolyKinds #-}
-- | Free conversions between types that have one representation.
module Data.Coerce (Coercible, coerce) where

import Thih.Primitive

-- | Its instances are built in: they unwrap newtypes, and follow the roles of other types.
class Coercible (a :: k) (b :: k)

coerce :: Coercible a b => a -> b
coerce = primCoerce
