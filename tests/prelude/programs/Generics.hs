{-# LANGUAGE DataKinds, DefaultSignatures, DeriveAnyClass, DeriveFunctor, DeriveGeneric, FlexibleContexts, FlexibleInstances #-}
{-# LANGUAGE KindSignatures, ScopedTypeVariables, TypeApplications, TypeOperators #-}
import Control.DeepSeq
import Control.Exception
import Data.Fixed
import Data.Monoid (Sum (..))
import Data.Proxy
import GHC.Generics
import GHC.TypeLits
import Test.QuickCheck hiding (Fixed)
import Test.QuickCheck.Gen (unGen)
import Test.QuickCheck.Random (mkQCGen)

infixr 4 :+

data Expr = Lit Int | Expr :+ Expr | Neg Expr | Let {name :: String, bound :: !Expr, body :: Expr} | Hole
  deriving (Show, Generic, NFData, CoArbitrary, Function)

data Rose a = Rose Bool a [Rose a] deriving (Show, Functor, Generic1)

newtype Age = Age Int deriving (Generic)

data Never deriving (Generic)

instance Arbitrary Expr where
  arbitrary = return Hole
  shrink = genericShrink

class Outline f where outline :: f p -> [String]

instance Outline V1 where outline _ = []
instance Outline U1 where outline _ = []
instance Outline (K1 i c) where outline _ = []
instance (Outline f, Outline g) => Outline (f :*: g) where outline (x :*: y) = outline x ++ outline y
instance (Outline f, Outline g) => Outline (f :+: g) where { outline (L1 x) = "L" : outline x; outline (R1 y) = "R" : outline y }
instance (Datatype d, Outline f) => Outline (D1 d f) where outline m = datatypeName m : show (isNewtype m) : outline (unM1 m)
instance (Constructor c, Outline f) => Outline (C1 c f) where outline m = show (conName m, conFixity m, conIsRecord m) : outline (unM1 m)
instance Selector s => Outline (S1 s f) where outline m = [show (selName m, selSourceStrictness m)]

class Described a where
  describe :: a -> String
  default describe :: (Generic a, Outline (Rep a)) => a -> String
  describe = unwords . outline . from

instance Described Expr
instance Described Age
instance Described Never
instance Described (Maybe a)
instance Described (Either a b)
instance Described (Sum a)

newtype Modulo (n :: Nat) = Modulo Integer

instance KnownNat n => Show (Modulo n) where show x@(Modulo k) = show (k `mod` natVal x)

main :: IO ()
main = do
  mapM_ (putStrLn . describe) [Lit 1, Hole :+ Hole, Neg Hole, Let "x" Hole Hole, Hole]
  mapM_ putStrLn [describe (Age 1), describe (Just 'a'), describe (Left 1), describe (Sum 1)]
  print (from (True, 'x', ()) :: Rep (Bool, Char, ()) ())
  print (to1 (fmap succ (from1 (Rose True 1 [Rose False 2 []]))) :: Rose Int)
  mapM_ (print . shrink) [Neg (Lit 2 :+ Hole), Let "b" Hole (Lit 1)]
  try (evaluate (rnf (Neg (Lit (error "deep"))))) >>= putStrLn . either (\(ErrorCall text) -> text) show
  print (map (applyFun (unGen arbitrary (mkQCGen 3) 50 :: Fun Expr Int)) [Hole, Lit 1, Neg Hole, Hole :+ Lit 2])
  print (Modulo 10 :: Modulo 7, symbolVal (Proxy @"a \"b\".c"), sameNat (Proxy @2) (Proxy @2), 1.239 :: Fixed 100, 1.239 :: Centi)
