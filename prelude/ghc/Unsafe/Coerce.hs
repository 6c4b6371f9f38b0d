-- | Giving a value another type, which is safe only if it was made with that type.
module Unsafe.Coerce (unsafeCoerce) where

import Thih.Primitive

unsafeCoerce :: a -> b
unsafeCoerce = primCoerce
