-- | Showing and reading numbers in other forms.
module Numeric (module Thih.Numeric, Floating (..)) where

import Thih.Floating (Floating (..))
import Thih.Numeric
