{-# LANGUAGE ExistentialQuantification #-}

-- | Values that carry their types.
module Data.Dynamic (Dynamic, toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable) where

import Control.Exception
import Data.Maybe
import Data.Typeable
import Thih.Primitive
import Thih.Typeable

data Dynamic = forall a. Dynamic TypeRep a

instance Show Dynamic where
  showsPrec _ x = showString "<<" . shows (dynTypeRep x) . showString ">>"

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic (typeOf x) x

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn x fallback = fromMaybe fallback (fromDynamic x)

fromDynamic :: Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic t x) = result
  where
    result = if t == typeRep result then Just (primCoerce x) else Nothing

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic function f) (Dynamic argument x) =
  fmap (\result -> Dynamic result (primCoerce f x :: ())) (funResultTy function argument)

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = fromMaybe (error mismatch) (dynApply f x)
  where
    mismatch = "Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x

dynTypeRep :: Dynamic -> SomeTypeRep
dynTypeRep (Dynamic t _) = t
