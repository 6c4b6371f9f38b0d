module Thih.Bridge.GHC_Generics__Thih_DeepSeq_Class () where

import GHC.Generics
import Thih.DeepSeq.Class

instance GNFData V1 where genericRnf nothing = case nothing of {}
instance GNFData U1 where genericRnf U1 = ()
instance NFData a => GNFData (K1 i a) where genericRnf = rnf . unK1
instance GNFData f => GNFData (M1 i c f) where genericRnf = genericRnf . unM1
instance (GNFData f, GNFData g) => GNFData (f :*: g) where genericRnf (x :*: y) = genericRnf x `seq` genericRnf y

instance (GNFData f, GNFData g) => GNFData (f :+: g) where
  genericRnf (L1 x) = genericRnf x
  genericRnf (R1 y) = genericRnf y
