{-# LANGUAGE DataKinds #-}
-- | Finite maps.
module Data.Map (module Data.Map, module Data.Map.Lazy) where

import Data.Map.Lazy
import Prelude (Maybe, undefined)
import Thih.Balanced (Whoops)

-- * Functions that containers has withdrawn

fold :: Whoops "use foldr in place of fold" => (a -> b -> b) -> b -> Map k a -> b
fold = undefined

foldWithKey :: Whoops "use foldrWithKey in place of foldWithKey" => (k -> a -> b -> b) -> b -> Map k a -> b
foldWithKey = undefined

insertWith' :: Whoops "use insertWith of Data.Map.Strict" => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith' = undefined

insertWithKey' :: Whoops "use insertWithKey of Data.Map.Strict" => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey' = undefined

insertLookupWithKey' :: Whoops "use insertLookupWithKey of Data.Map.Strict" => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey' = undefined
