-- | Operations on lists, as Hugs has them.
module Data.List (module Thih.Lists, mapAccumL, mapAccumR) where

import Thih.Lists

mapAccumL, mapAccumR :: (a -> b -> (a, c)) -> a -> [b] -> (a, [c])
mapAccumL _ state [] = (state, [])
mapAccumL step state (x : rest) = (fst later, snd here : snd later)
  where
    here = step state x
    later = mapAccumL step (fst here) rest
mapAccumR _ state [] = (state, [])
mapAccumR step state (x : rest) = (fst here, snd here : snd later)
  where
    here = step (fst later) x
    later = mapAccumR step state rest
