{-# LANGUAGE InstanceChains #-}
-- A default implementation that no later module can make incoherent. Overrides.hs uses it.
module Labels where

class Custom t where
  custom :: t -> String

class Label t where
  label :: t -> String

-- The default is reached only where a custom label has been ruled out, not where there is none yet.
instance Label t if Custom t
  where label = custom
else Label t if Show t
  where label x = "<" ++ show x ++ ">"

instance Custom Int fails

-- Bool is still open here, so the choice is left to whoever imports this.
verdict :: Label Bool => Int -> String
verdict n = label n ++ " is even: " ++ label (even n)
