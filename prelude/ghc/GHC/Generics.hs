{-# LANGUAGE DataKinds, PolyKinds, StandaloneKindSignatures, TypeFamilies, UndecidableInstances #-}

-- | Any data type as a sum of products, after Magalhães and others (2010).
--
-- The libraries' own types derive 'Generic' in bridges, which tools/derive_interfaces writes.
module GHC.Generics
  ( Generic (..), Generic1 (..), V1, U1 (..), Par1 (..), Rec1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), (:.:) (..)
  , Rec0, R, D1, C1, S1, D, C, S, Meta (..), Datatype (..), Constructor (..), Selector (..)
  , Fixity (..), FixityI (..), Associativity (..), prec, SourceUnpackedness (..), SourceStrictness (..), DecidedStrictness (..)
  ) where

import Control.Applicative
import Control.Monad
import Data.Ix
import Data.Kind (Type)
import Data.Proxy
import GHC.TypeLits
import Thih.Generics.Class

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

-- * Representations

data V1 p
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

data U1 p = U1
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

newtype Par1 p = Par1 {unPar1 :: p}
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Semigroup, Monoid)

newtype Rec1 f p = Rec1 {unRec1 :: f p}
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Semigroup, Monoid)

newtype K1 (i :: Type) c p = K1 {unK1 :: c}
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Semigroup, Monoid)

newtype M1 (i :: Type) (c :: Meta) f p = M1 {unM1 :: f p}
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Semigroup, Monoid)

data (f :+: g) p = L1 (f p) | R1 (g p)
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

data (f :*: g) p = f p :*: g p
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

newtype (f :.: g) p = Comp1 {unComp1 :: f (g p)}
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Semigroup, Monoid)

data R
data D
data C
data S

type Rec0 = K1 R
type D1 = M1 D
type C1 = M1 C
type S1 = M1 S

instance Semigroup (V1 p) where (<>) = const

instance Semigroup (U1 p) where _ <> _ = U1
instance Monoid (U1 p) where mempty = U1
instance Applicative U1 where { pure _ = U1; _ <*> _ = U1 }
instance Alternative U1 where { empty = U1; _ <|> _ = U1 }
instance Monad U1 where _ >>= _ = U1
instance MonadPlus U1

instance Applicative Par1 where { pure = Par1; Par1 f <*> x = fmap f x }
instance Monad Par1 where Par1 x >>= next = next x

instance Monoid c => Applicative (K1 i c) where { pure _ = mempty; K1 x <*> K1 y = K1 (x <> y) }

deriving instance Applicative f => Applicative (Rec1 f)
deriving instance Alternative f => Alternative (Rec1 f)
deriving instance Monad f => Monad (Rec1 f)
deriving instance MonadPlus f => MonadPlus (Rec1 f)

deriving instance Applicative f => Applicative (M1 i c f)
deriving instance Alternative f => Alternative (M1 i c f)
deriving instance Monad f => Monad (M1 i c f)
deriving instance MonadPlus f => MonadPlus (M1 i c f)

instance (Semigroup (f p), Semigroup (g p)) => Semigroup ((f :*: g) p) where (a :*: b) <> (x :*: y) = (a <> x) :*: (b <> y)
instance (Monoid (f p), Monoid (g p)) => Monoid ((f :*: g) p) where mempty = mempty :*: mempty
instance (MonadPlus f, MonadPlus g) => MonadPlus (f :*: g)

instance (Applicative f, Applicative g) => Applicative (f :*: g) where
  pure x = pure x :*: pure x
  (f :*: g) <*> (x :*: y) = (f <*> x) :*: (g <*> y)

instance (Alternative f, Alternative g) => Alternative (f :*: g) where
  empty = empty :*: empty
  (a :*: b) <|> (x :*: y) = (a <|> x) :*: (b <|> y)

instance (Monad f, Monad g) => Monad (f :*: g) where
  (x :*: y) >>= next = (x >>= \a -> case next a of { l :*: _ -> l }) :*: (y >>= \a -> case next a of { _ :*: r -> r })

instance (Applicative f, Applicative g) => Applicative (f :.: g) where
  pure = Comp1 . pure . pure
  Comp1 f <*> Comp1 x = Comp1 (liftA2 (<*>) f x)

instance (Alternative f, Applicative g) => Alternative (f :.: g) where
  empty = Comp1 empty
  Comp1 x <|> Comp1 y = Comp1 (x <|> y)

-- * What a declaration says

data Meta
  = MetaData Symbol Symbol Symbol Bool
  | MetaCons Symbol FixityI Bool
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

data FixityI = PrefixI | InfixI Associativity Nat

data Fixity = Prefix | Infix Associativity Int
  deriving (Eq, Ord, Read, Show)

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix)

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix)

prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ level) = level

class Datatype d where
  datatypeName, moduleName, packageName :: t d (f :: k -> Type) (a :: k) -> String
  isNewtype :: t d (f :: k -> Type) (a :: k) -> Bool
  isNewtype _ = False

class Constructor c where
  conName :: t c (f :: k -> Type) (a :: k) -> String
  conFixity :: t c (f :: k -> Type) (a :: k) -> Fixity
  conIsRecord :: t c (f :: k -> Type) (a :: k) -> Bool
  conFixity _ = Prefix
  conIsRecord _ = False

class Selector s where
  selName :: t s (f :: k -> Type) (a :: k) -> String
  selSourceUnpackedness :: t s (f :: k -> Type) (a :: k) -> SourceUnpackedness
  selSourceStrictness :: t s (f :: k -> Type) (a :: k) -> SourceStrictness
  selDecidedStrictness :: t s (f :: k -> Type) (a :: k) -> DecidedStrictness

instance (KnownSymbol n, KnownSymbol m, KnownSymbol p, SingI isNew) => Datatype ('MetaData n m p isNew) where
  datatypeName _ = symbolVal (Proxy :: Proxy n)
  moduleName _ = symbolVal (Proxy :: Proxy m)
  packageName _ = symbolVal (Proxy :: Proxy p)
  isNewtype _ = demoted (Proxy :: Proxy isNew)

instance (KnownSymbol n, SingI fixity, SingI isRecord) => Constructor ('MetaCons n fixity isRecord) where
  conName _ = symbolVal (Proxy :: Proxy n)
  conFixity _ = demoted (Proxy :: Proxy fixity)
  conIsRecord _ = demoted (Proxy :: Proxy isRecord)

instance (SingI label, SingI packing, SingI written, SingI decided) => Selector ('MetaSel label packing written decided) where
  selName _ = sing (Proxy :: Proxy label)
  selSourceUnpackedness _ = demoted (Proxy :: Proxy packing)
  selSourceStrictness _ = demoted (Proxy :: Proxy written)
  selDecidedStrictness _ = demoted (Proxy :: Proxy decided)

-- | A promoted value as text, which serves every kind.
class SingI a where
  sing :: Proxy a -> String

demoted :: (SingI a, Read b) => Proxy a -> b
demoted = read . sing

instance SingI 'Nothing where sing _ = ""
instance KnownSymbol n => SingI ('Just n) where sing _ = symbolVal (Proxy :: Proxy n)
instance SingI 'PrefixI where sing _ = "Prefix"
instance (SingI a, KnownNat n) => SingI ('InfixI a n) where
  sing _ = unwords ["Infix", sing (Proxy :: Proxy a), show (natVal (Proxy :: Proxy n))]
instance SingI 'False where sing _ = "False"
instance SingI 'True where sing _ = "True"
instance SingI 'LeftAssociative where sing _ = "LeftAssociative"
instance SingI 'RightAssociative where sing _ = "RightAssociative"
instance SingI 'NotAssociative where sing _ = "NotAssociative"
instance SingI 'NoSourceUnpackedness where sing _ = "NoSourceUnpackedness"
instance SingI 'SourceNoUnpack where sing _ = "SourceNoUnpack"
instance SingI 'SourceUnpack where sing _ = "SourceUnpack"
instance SingI 'NoSourceStrictness where sing _ = "NoSourceStrictness"
instance SingI 'SourceLazy where sing _ = "SourceLazy"
instance SingI 'SourceStrict where sing _ = "SourceStrict"
instance SingI 'DecidedLazy where sing _ = "DecidedLazy"
instance SingI 'DecidedStrict where sing _ = "DecidedStrict"
instance SingI 'DecidedUnpack where sing _ = "DecidedUnpack"
