-- | The class alone, so that a type can have an instance without loading the containers.
module Thih.DeepSeq.Class where

class NFData a where
  rnf :: a -> ()

instance NFData a => NFData [a] where
  rnf = foldr (seq . rnf) ()
