{-# LANGUAGE DataKinds #-}
-- | Finite maps from Int.
module Data.IntMap (module Data.IntMap, module Data.IntMap.Lazy) where

import Data.IntMap.Lazy
import Prelude (undefined)
import Thih.Balanced (Whoops)

-- * Functions that containers has withdrawn

fold :: Whoops "use foldr in place of fold" => (a -> b -> b) -> b -> IntMap a -> b
fold = undefined

foldWithKey :: Whoops "use foldrWithKey in place of foldWithKey" => (Key -> a -> b -> b) -> b -> IntMap a -> b
foldWithKey = undefined

insertWith' :: Whoops "use insertWith of Data.IntMap.Strict" => (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith' = undefined

insertWithKey' :: Whoops "use insertWithKey of Data.IntMap.Strict" => (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey' = undefined
