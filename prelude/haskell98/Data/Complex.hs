-- | Complex numbers, with the Report's types for the functions.
module Data.Complex (module Data.Complex, module Thih.Complex) where

import Thih.Complex (Complex (..), magnitude, phase, polar)
import qualified Thih.Complex as General

realPart, imagPart :: RealFloat a => Complex a -> a
realPart = General.realPart
imagPart = General.imagPart

conjugate :: RealFloat a => Complex a -> Complex a
conjugate = General.conjugate

mkPolar :: RealFloat a => a -> a -> Complex a
mkPolar = General.mkPolar

cis :: RealFloat a => a -> Complex a
cis = General.cis
