{-# LANGUAGE DefaultSignatures #-}

-- | The class alone, so that a type can have an instance without loading the containers.
module Thih.DeepSeq.Class where

import Thih.Generics.Class

class NFData a where
  rnf :: a -> ()
  default rnf :: (Generic a, GNFData (Rep a)) => a -> ()
  rnf = genericRnf . from

class GNFData f where
  genericRnf :: f p -> ()

instance NFData a => NFData [a] where
  rnf = foldr (seq . rnf) ()
