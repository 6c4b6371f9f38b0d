-- | The numbers among the tokens of "Text.Read", which does not export their type.
module Thih.Read.Number where

-- | A number as it is spelt.
newtype Number = Spelt String
  deriving (Eq, Show)
