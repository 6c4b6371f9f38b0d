module Thih.Bridge.GHC_Generics__Test_QuickCheck_Function () where

import GHC.Generics
import Test.QuickCheck.Function
import Thih.QuickCheck.Generic

instance GFunction U1 where tabulating = functionMap (const ()) (const U1)
instance Function a => GFunction (K1 i a) where tabulating = functionMap unK1 K1
instance GFunction f => GFunction (M1 i c f) where tabulating = functionMapWith tabulating unM1 M1

instance (GFunction f, GFunction g) => GFunction (f :*: g) where
  tabulating = functionMapWith (functionPairWith tabulating tabulating) (\(x :*: y) -> (x, y)) (uncurry (:*:))

instance (GFunction f, GFunction g) => GFunction (f :+: g) where
  tabulating = functionMapWith (functionEitherWith tabulating tabulating) apart (either L1 R1)
    where
      apart (L1 x) = Left x
      apart (R1 y) = Right y
