module Thih.Bridge.GHC_Generics__Test_QuickCheck_Arbitrary () where

import GHC.Generics
import Test.QuickCheck.Arbitrary
import Test.QuickCheck.Gen
import Thih.QuickCheck.Generic

instance RecursivelyShrink V1 where shrinkFields _ = []
instance RecursivelyShrink U1 where shrinkFields _ = []
instance Arbitrary a => RecursivelyShrink (K1 i a) where shrinkFields = map K1 . shrink . unK1
instance RecursivelyShrink f => RecursivelyShrink (M1 i c f) where shrinkFields = map M1 . shrinkFields . unM1

instance (RecursivelyShrink f, RecursivelyShrink g) => RecursivelyShrink (f :*: g) where
  shrinkFields (x :*: y) = map (:*: y) (shrinkFields x) ++ map (x :*:) (shrinkFields y)

instance (RecursivelyShrink f, RecursivelyShrink g) => RecursivelyShrink (f :+: g) where
  shrinkFields = onSum (map L1 . shrinkFields) (map R1 . shrinkFields)

onSum :: (f p -> r) -> (g p -> r) -> (f :+: g) p -> r
onSum left _ (L1 x) = left x
onSum _ right (R1 y) = right y

instance GSubterms V1 a where fieldsBelow _ = []
instance GSubterms U1 a where fieldsBelow _ = []
instance GSubterms (K1 i b) a where fieldsBelow _ = []
instance GSubterms f a => GSubterms (M1 i c f) a where fieldsBelow = fieldsBelow . unM1
instance (GSubtermsIncl f a, GSubtermsIncl g a) => GSubterms (f :*: g) a where fieldsBelow = fields
instance (GSubtermsIncl f a, GSubtermsIncl g a) => GSubterms (f :+: g) a where fieldsBelow = fields

-- | All the fields of the type @a@.
class GSubtermsIncl f a where
  fields :: f p -> [a]

instance GSubtermsIncl V1 a where fields _ = []
instance GSubtermsIncl U1 a where fields _ = []
instance {-# OVERLAPPING #-} GSubtermsIncl (K1 i a) a where fields (K1 x) = [x]
instance {-# OVERLAPPING #-} GSubtermsIncl (K1 i b) a where fields _ = []
instance GSubtermsIncl f a => GSubtermsIncl (M1 i c f) a where fields = fields . unM1
instance (GSubtermsIncl f a, GSubtermsIncl g a) => GSubtermsIncl (f :*: g) a where fields (x :*: y) = fields x ++ fields y
instance (GSubtermsIncl f a, GSubtermsIncl g a) => GSubtermsIncl (f :+: g) a where fields = onSum fields fields

instance GCoArbitrary U1 where perturbing _ = id
instance CoArbitrary a => GCoArbitrary (K1 i a) where perturbing = coarbitrary . unK1
instance GCoArbitrary f => GCoArbitrary (M1 i c f) where perturbing = perturbing . unM1
instance (GCoArbitrary f, GCoArbitrary g) => GCoArbitrary (f :*: g) where perturbing (x :*: y) = perturbing x . perturbing y

instance (GCoArbitrary f, GCoArbitrary g) => GCoArbitrary (f :+: g) where
  perturbing = onSum (\x -> variant 0 . perturbing x) (\y -> variant 1 . perturbing y)
