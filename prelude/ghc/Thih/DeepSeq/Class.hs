-- | The class alone, so that a type can have an instance without loading the containers.
module Thih.DeepSeq.Class where

import Thih.Primitive (primAbsent)

class NFData a where
  rnf :: a -> ()
  rnf = primAbsent "the generic default of `rnf` of `Control.DeepSeq`"

instance NFData a => NFData [a] where
  rnf = foldr (seq . rnf) ()
