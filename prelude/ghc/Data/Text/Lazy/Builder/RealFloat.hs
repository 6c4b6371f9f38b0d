-- | Fractions as parts of a text.
module Data.Text.Lazy.Builder.RealFloat (FPFormat (..), realFloat, formatRealFloat) where

import Data.Text.Lazy.Builder
import Numeric (showEFloat, showFFloat)

data FPFormat = Exponent | Fixed | Generic
  deriving (Enum, Read, Show)

realFloat :: RealFloat a => a -> Builder
realFloat = formatRealFloat Generic Nothing

formatRealFloat :: RealFloat a => FPFormat -> Maybe Int -> a -> Builder
formatRealFloat format places x = fromString ((if isPlain format then showFFloat else showEFloat) places x "")
  where
    isPlain Exponent = False
    isPlain Fixed = True
    isPlain Generic = x == 0 || abs x >= 0.1 && abs x < 1e7
