module Thih.Bridge.Control_DeepSeq__Data_Functor_Compose () where

import Control.DeepSeq
import Data.Functor.Compose

instance (NFData1 f, NFData1 g) => NFData1 (Compose f g) where liftRnf evaluate = liftRnf (liftRnf evaluate) . getCompose
instance (NFData1 f, NFData1 g, NFData a) => NFData (Compose f g a) where rnf = rnf1
