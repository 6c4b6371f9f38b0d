-- | The Report's library of optional values.
module Maybe (module Data.Maybe) where

import Data.Maybe
