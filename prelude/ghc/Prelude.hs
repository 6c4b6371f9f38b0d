-- | The Prelude of GHC 9.0.
module Prelude
  ( module Thih.Standard
  , Word, errorWithoutStackTrace
  , Semigroup ((<>)), Monoid (..)
  , Functor (..), (<$>), Applicative (pure, (<*>), (*>), (<*)), Monad (..), MonadFail (..), (=<<)
  , Foldable (foldMap, foldr, foldl, foldr1, foldl1, null, length, elem, maximum, minimum, sum, product)
  , and, or, any, all, notElem, concat, concatMap, mapM_, sequence_
  , Traversable (..)
  ) where

import Thih.Base (errorWithoutStackTrace)
import Thih.Foldable
import Thih.Monad
import Thih.Monoid
import Thih.Standard
import Thih.Word
