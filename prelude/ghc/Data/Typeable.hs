{-# LANGUAGE PolyKinds #-}
-- | Types as values, and casts that compare them.
module Data.Typeable
  ( Typeable, typeOf, typeRep, cast, gcast, Proxy (..)
  , TypeRep, showsTypeRep, rnfTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs, typeRepTyCon
  , TyCon, tyConName, tyConModule, tyConPackage, rnfTyCon
  ) where

import Data.Proxy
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

coerceIfSame :: (Typeable a, Typeable b) => Proxy a -> Proxy b -> from -> Maybe to
coerceIfSame one other x = if typeRep one == typeRep other then Just (primCoerce x) else Nothing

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
