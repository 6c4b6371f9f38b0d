{-# LANGUAGE PolyKinds #-}

-- | The classes of generic programming. They can be derived and asked for, but have no methods here.
module GHC.Generics (Generic, Generic1) where

import Data.Kind

class Generic (a :: Type)

class Generic1 (f :: k -> Type)
