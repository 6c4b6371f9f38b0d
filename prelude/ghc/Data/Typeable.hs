{-# LANGUAGE PolyKinds #-}
-- | Types as values, and casts that compare them.
module Data.Typeable
  ( Typeable, typeOf, typeRep, cast, gcast, gcast1, gcast2, eqT, (:~:) (..), (:~~:) (..), Proxy (..)
  , typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  , TypeRep, showsTypeRep, rnfTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs, typeRepTyCon
  , TyCon, tyConName, tyConModule, tyConPackage, rnfTyCon
  ) where

import Data.Proxy
import Data.Type.Equality
import Thih.Primitive
import Thih.Typeable

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = case taggedRep :: TaggedRep a of TaggedRep t -> t

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRep (Proxy :: Proxy a)

cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast = coerceIfSame (Proxy :: Proxy a) (Proxy :: Proxy b)

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast = coerceIfSame (Proxy :: Proxy a) (Proxy :: Proxy b)

gcast1 :: forall c t t' a. (Typeable t, Typeable t') => c (t a) -> Maybe (c (t' a))
gcast1 = coerceIfSame (Proxy :: Proxy t) (Proxy :: Proxy t')

gcast2 :: forall c t t' a b. (Typeable t, Typeable t') => c (t a b) -> Maybe (c (t' a b))
gcast2 = coerceIfSame (Proxy :: Proxy t) (Proxy :: Proxy t')

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = gcast (Refl :: a :~: a)

coerceIfSame :: (Typeable a, Typeable b) => Proxy a -> Proxy b -> from -> Maybe to
coerceIfSame one other x = if typeRep one == typeRep other then Just (primCoerce x) else Nothing

-- * The constructors of applied types

typeOf1 :: forall t a. Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy :: Proxy t)

typeOf2 :: forall t a b. Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy :: Proxy t)

typeOf3 :: forall t a b c. Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy :: Proxy t)

typeOf4 :: forall t a b c d. Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRep (Proxy :: Proxy t)

typeOf5 :: forall t a b c d e. Typeable t => t a b c d e -> TypeRep
typeOf5 _ = typeRep (Proxy :: Proxy t)

typeOf6 :: forall t a b c d e f. Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = typeRep (Proxy :: Proxy t)

typeOf7 :: forall t a b c d e f g. Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = typeRep (Proxy :: Proxy t)

-- * Representations

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

rnfTypeRep :: TypeRep -> ()
rnfTypeRep t = (t == t) `seq` ()

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy from to = TypeRep (TyCon "->") [from, to]

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy (TypeRep (TyCon "->") [from, to]) argument | from == argument = Just to
funResultTy _ _ = Nothing

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (TypeRep con arguments) = (con, arguments)

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

-- * Constructors

tyConName, tyConModule, tyConPackage :: TyCon -> String
tyConName = show
tyConModule = fst . splitTyCon
tyConPackage _ = "main"

rnfTyCon :: TyCon -> ()
rnfTyCon con = (con == con) `seq` ()
