-- | Text for a newtype around one functor inside another.
module Thih.Nested where

import Data.Functor.Classes
import Prelude

showsNested ::
  (Show1 f, Show1 g) => String -> (t -> f (g a)) -> (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> t -> ShowS
showsNested name unwrap one many precedence =
  showsUnaryWith (liftShowsPrec (liftShowsPrec one many) (liftShowList one many)) name precedence . unwrap

readsNested :: (Read1 f, Read1 g) => String -> (f (g a) -> t) -> (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS t
readsNested name wrap one many =
  readsData (readsUnaryWith (liftReadsPrec (liftReadsPrec one many) (liftReadList one many)) name wrap)
