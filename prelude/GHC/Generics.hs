{-# LANGUAGE AllowAmbiguousTypes, DataKinds, PolyKinds, TypeFamilies #-}

-- | Any data type as a sum of products, so that one definition can serve them all.
module GHC.Generics
  ( Generic (..), Generic1 (..)
  , V1, U1 (..), Par1 (..), Rec1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), (:.:) (..)
  , Rec0, R, D1, C1, S1, D, C, S
  , Datatype (..), Constructor (..), Selector (..), Meta (..)
  , Fixity (..), FixityI (..), Associativity (..), prec
  , SourceUnpackedness (..), SourceStrictness (..), DecidedStrictness (..)
  ) where

import Control.Applicative (Alternative (..), Const (..), ZipList (..), liftA2)
import Control.Monad (MonadPlus)
import Data.Functor.Compose (Compose (..))
import Data.Functor.Identity (Identity (..))
import Data.Ix (Ix)
import Data.Kind (Type)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid (All (..), Alt (..), Any (..), Ap (..), Dual (..), Endo (..), First (..), Last (..), Product (..), Sum (..))
import Data.Ord (Down (..))
import Data.Proxy (Proxy (..))
import qualified Data.Semigroup as Semigroup
import Data.Void (Void)
import GHC.TypeLits (KnownNat, KnownSymbol, Nat, Symbol, natVal, symbolVal)
import System.Exit (ExitCode (..))

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

-- | Types that convert to and from a representation made of this module's types.
class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

-- | The same for a container, whose representation marks where its elements are.
class Generic1 (f :: k -> Type) where
  type Rep1 f :: k -> Type
  from1 :: f a -> Rep1 f a
  to1 :: Rep1 f a -> f a

-- | A type without constructors.
data V1 (p :: k) deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic)

-- | A constructor without fields.
data U1 (p :: k) = U1 deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic)

-- | A field that is an element.
newtype Par1 p = Par1 {unPar1 :: p} deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic, Semigroup, Monoid)

-- | A field that is a container of elements.
newtype Rec1 (f :: k -> Type) (p :: k) = Rec1 {unRec1 :: f p}
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic, Semigroup, Monoid)
  deriving (Applicative, Alternative, Monad, MonadPlus)

-- | A field of type @c@, which holds no element.
newtype K1 (i :: Type) c (p :: k) = K1 {unK1 :: c}
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic, Semigroup, Monoid)

-- | A part of a representation, with what @c@ says about its declaration.
newtype M1 (i :: Type) (c :: Meta) (f :: k -> Type) (p :: k) = M1 {unM1 :: f p}
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic, Semigroup, Monoid)
  deriving (Applicative, Alternative, Monad, MonadPlus)

-- | A choice between constructors.
data (:+:) (f :: k -> Type) (g :: k -> Type) (p :: k) = L1 (f p) | R1 (g p)
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic)

-- | Several fields.
data (:*:) (f :: k -> Type) (g :: k -> Type) (p :: k) = f p :*: g p
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic)

-- | A field that is a container of containers.
newtype (:.:) (f :: j -> Type) (g :: k -> j) (p :: k) = Comp1 {unComp1 :: f (g p)} deriving (Functor, Foldable, Traversable, Generic)

deriving instance Eq (f (g p)) => Eq ((f :.: g) p)
deriving instance Ord (f (g p)) => Ord ((f :.: g) p)
deriving instance Read (f (g p)) => Read ((f :.: g) p)
deriving instance Show (f (g p)) => Show ((f :.: g) p)
deriving instance Semigroup (f (g p)) => Semigroup ((f :.: g) p)
deriving instance Monoid (f (g p)) => Monoid ((f :.: g) p)

instance Semigroup (V1 p) where
  v <> _ = v

instance Semigroup (U1 p) where
  _ <> _ = U1

instance Monoid (U1 p) where
  mempty = U1

instance Applicative U1 where
  pure _ = U1
  _ <*> _ = U1

instance Alternative U1 where
  empty = U1
  _ <|> _ = U1

instance Monad U1 where
  _ >>= _ = U1

instance MonadPlus U1

instance Applicative Par1 where
  pure = Par1
  Par1 f <*> Par1 x = Par1 (f x)

instance Monad Par1 where
  Par1 x >>= f = f x

instance Monoid c => Applicative (K1 i c) where
  pure _ = K1 mempty
  K1 a <*> K1 b = K1 (a <> b)

instance (Semigroup (f p), Semigroup (g p)) => Semigroup ((f :*: g) p) where
  (a :*: b) <> (c :*: d) = (a <> c) :*: (b <> d)

instance (Monoid (f p), Monoid (g p)) => Monoid ((f :*: g) p) where
  mempty = mempty :*: mempty

instance (Applicative f, Applicative g) => Applicative (f :*: g) where
  pure x = pure x :*: pure x
  (f :*: g) <*> (x :*: y) = (f <*> x) :*: (g <*> y)

instance (Alternative f, Alternative g) => Alternative (f :*: g) where
  empty = empty :*: empty
  (a :*: b) <|> (c :*: d) = (a <|> c) :*: (b <|> d)

instance (Monad f, Monad g) => Monad (f :*: g) where
  (left :*: right) >>= next =
    (left >>= \x -> case next x of result :*: _ -> result) :*: (right >>= \x -> case next x of _ :*: result -> result)

instance (MonadPlus f, MonadPlus g) => MonadPlus (f :*: g)

instance (Applicative f, Applicative g) => Applicative (f :.: g) where
  pure = Comp1 . pure . pure
  Comp1 f <*> Comp1 x = Comp1 (liftA2 (<*>) f x)

instance (Alternative f, Applicative g) => Alternative (f :.: g) where
  empty = Comp1 empty
  Comp1 a <|> Comp1 b = Comp1 (a <|> b)

-- | The tag of a field's 'K1'.
data R

-- | The tag of a type's 'M1'.
data D

-- | The tag of a constructor's 'M1'.
data C

-- | The tag of a field's 'M1'.
data S

-- | A field.
type Rec0 = K1 R

-- | A type, around its constructors.
type D1 = M1 D

-- | A constructor, around its fields.
type C1 = M1 C

-- | A field's label and strictness, around the field.
type S1 = M1 S

-- | What a declaration says, as a type.
data Meta
  = MetaData Symbol Symbol Symbol Bool
  | MetaCons Symbol FixityI Bool
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

-- | How a constructor was declared.
data Fixity = Prefix | Infix Associativity Int deriving (Eq, Ord, Read, Show, Generic)

-- | 'Fixity', as a type.
data FixityI = PrefixI | InfixI Associativity Nat

-- | Which way an operator groups.
data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix, Generic)

-- | A field's @UNPACK@ pragma. A derived instance never reports one.
data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix, Generic)

-- | The mark before a field's type.
data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix, Generic)

-- | How a field is held.
data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix, Generic)

-- | The precedence of a constructor's application.
prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ precedence) = precedence

-- | The metadata of a type. No method looks at its argument.
class Datatype (d :: k) where
  datatypeName, moduleName, packageName :: t d (f :: j -> Type) (a :: j) -> String
  isNewtype :: t d (f :: j -> Type) (a :: j) -> Bool
  isNewtype _ = False

-- | The metadata of a constructor.
class Constructor (c :: k) where
  conName :: t c (f :: j -> Type) (a :: j) -> String
  conFixity :: t c (f :: j -> Type) (a :: j) -> Fixity
  conFixity _ = Prefix
  conIsRecord :: t c (f :: j -> Type) (a :: j) -> Bool
  conIsRecord _ = False

-- | The metadata of a field. One without a label has an empty name.
class Selector (s :: k) where
  selName :: t s (f :: j -> Type) (a :: j) -> String
  selSourceUnpackedness :: t s (f :: j -> Type) (a :: j) -> SourceUnpackedness
  selSourceStrictness :: t s (f :: j -> Type) (a :: j) -> SourceStrictness
  selDecidedStrictness :: t s (f :: j -> Type) (a :: j) -> DecidedStrictness

instance (KnownSymbol name, KnownSymbol home, KnownSymbol package, Demote wraps Bool)
  => Datatype ('MetaData name home package wraps) where
  datatypeName _ = symbolVal (Proxy :: Proxy name)
  moduleName _ = symbolVal (Proxy :: Proxy home)
  packageName _ = symbolVal (Proxy :: Proxy package)
  isNewtype _ = demote (Proxy :: Proxy wraps)

instance (KnownSymbol name, Demote fixity Fixity, Demote record Bool) => Constructor ('MetaCons name fixity record) where
  conName _ = symbolVal (Proxy :: Proxy name)
  conFixity _ = demote (Proxy :: Proxy fixity)
  conIsRecord _ = demote (Proxy :: Proxy record)

instance (Demote label String, Demote unpacked SourceUnpackedness, Demote marked SourceStrictness, Demote held DecidedStrictness)
  => Selector ('MetaSel label unpacked marked held) where
  selName _ = demote (Proxy :: Proxy label)
  selSourceUnpackedness _ = demote (Proxy :: Proxy unpacked)
  selSourceStrictness _ = demote (Proxy :: Proxy marked)
  selDecidedStrictness _ = demote (Proxy :: Proxy held)

-- | The value that a piece of metadata stands for.
class Demote (t :: k) value where
  demote :: Proxy t -> value

instance Demote 'False Bool where demote _ = False
instance Demote 'True Bool where demote _ = True
instance Demote 'LeftAssociative Associativity where demote _ = LeftAssociative
instance Demote 'RightAssociative Associativity where demote _ = RightAssociative
instance Demote 'NotAssociative Associativity where demote _ = NotAssociative
instance Demote 'NoSourceUnpackedness SourceUnpackedness where demote _ = NoSourceUnpackedness
instance Demote 'SourceNoUnpack SourceUnpackedness where demote _ = SourceNoUnpack
instance Demote 'SourceUnpack SourceUnpackedness where demote _ = SourceUnpack
instance Demote 'NoSourceStrictness SourceStrictness where demote _ = NoSourceStrictness
instance Demote 'SourceLazy SourceStrictness where demote _ = SourceLazy
instance Demote 'SourceStrict SourceStrictness where demote _ = SourceStrict
instance Demote 'DecidedLazy DecidedStrictness where demote _ = DecidedLazy
instance Demote 'DecidedStrict DecidedStrictness where demote _ = DecidedStrict
instance Demote 'DecidedUnpack DecidedStrictness where demote _ = DecidedUnpack
instance Demote 'PrefixI Fixity where demote _ = Prefix
instance Demote 'Nothing String where demote _ = ""

instance KnownSymbol label => Demote ('Just label) String where
  demote _ = symbolVal (Proxy :: Proxy label)

instance (Demote side Associativity, KnownNat precedence) => Demote ('InfixI side precedence) Fixity where
  demote _ = Infix (demote (Proxy :: Proxy side)) (fromInteger (natVal (Proxy :: Proxy precedence)))

deriving instance Generic Bool
deriving instance Generic Ordering
deriving instance Generic Void
deriving instance Generic ExitCode
deriving instance Generic All
deriving instance Generic Any
deriving instance Generic (Either a b)
deriving instance Generic (Const a b)
deriving instance Generic (Proxy a)
deriving instance Generic (Endo a)
deriving instance Generic (Alt f a)
deriving instance Generic (Ap f a)
deriving instance Generic (Compose f g a)
deriving instance Generic (Maybe a)
deriving instance Generic (NonEmpty a)
deriving instance Generic (Identity a)
deriving instance Generic (Down a)
deriving instance Generic (ZipList a)
deriving instance Generic (Dual a)
deriving instance Generic (Sum a)
deriving instance Generic (Product a)
deriving instance Generic (First a)
deriving instance Generic (Last a)
deriving instance Generic (Semigroup.First a)
deriving instance Generic (Semigroup.Last a)
deriving instance Generic (Semigroup.Min a)
deriving instance Generic (Semigroup.Max a)

deriving instance Generic1 Maybe
deriving instance Generic1 (Either a)
deriving instance Generic1 NonEmpty
deriving instance Generic1 Identity
deriving instance Generic1 (Const a)
deriving instance Generic1 Proxy
deriving instance Generic1 Down
deriving instance Generic1 ZipList
deriving instance Generic1 Dual
deriving instance Generic1 Sum
deriving instance Generic1 Product
deriving instance Generic1 First
deriving instance Generic1 Last
deriving instance Functor f => Generic1 (Compose f g)

-- Lists and tuples have no declaration to derive from.

type Field = S1 ('MetaSel 'Nothing 'NoSourceUnpackedness 'NoSourceStrictness 'DecidedLazy)

type Tuple name fields = D1 ('MetaData name "GHC.Tuple" "ghc-prim" 'False) (C1 ('MetaCons name 'PrefixI 'False) fields)

type List first rest =
  D1 ('MetaData "[]" "GHC.Types" "ghc-prim" 'False)
    (C1 ('MetaCons "[]" 'PrefixI 'False) U1 :+: C1 ('MetaCons ":" ('InfixI 'LeftAssociative 9) 'False) (Field first :*: Field rest))

instance Generic [a] where
  type Rep [a] = List (Rec0 a) (Rec0 [a])
  from [] = M1 (L1 (M1 U1))
  from (x : xs) = M1 (R1 (M1 (M1 (K1 x) :*: M1 (K1 xs))))
  to (M1 (L1 (M1 U1))) = []
  to (M1 (R1 (M1 (M1 (K1 x) :*: M1 (K1 xs))))) = x : xs

instance Generic1 [] where
  type Rep1 [] = List Par1 (Rec1 [])
  from1 [] = M1 (L1 (M1 U1))
  from1 (x : xs) = M1 (R1 (M1 (M1 (Par1 x) :*: M1 (Rec1 xs))))
  to1 (M1 (L1 (M1 U1))) = []
  to1 (M1 (R1 (M1 (M1 (Par1 x) :*: M1 (Rec1 xs))))) = x : xs

instance Generic1 ((,) a) where
  type Rep1 ((,) a) = Tuple "(,)" (Field (Rec0 a) :*: Field Par1)
  from1 (a, b) = M1 (M1 (M1 (K1 a) :*: M1 (Par1 b)))
  to1 (M1 (M1 (M1 (K1 a) :*: M1 (Par1 b)))) = (a, b)

instance Generic () where
  type Rep () = Tuple "()" U1
  from () = M1 (M1 U1)
  to (M1 (M1 U1)) = ()

instance Generic (a, b) where
  type Rep (a, b) =
    Tuple "(,)" (Field (Rec0 a) :*: Field (Rec0 b))
  from (a, b) =
    M1 (M1 (M1 (K1 a) :*: M1 (K1 b)))
  to (M1 (M1 (M1 (K1 a) :*: M1 (K1 b)))) =
    (a, b)

instance Generic (a, b, c) where
  type Rep (a, b, c) =
    Tuple "(,,)" (Field (Rec0 a) :*: (Field (Rec0 b) :*: Field (Rec0 c)))
  from (a, b, c) =
    M1 (M1 (M1 (K1 a) :*: (M1 (K1 b) :*: M1 (K1 c))))
  to (M1 (M1 (M1 (K1 a) :*: (M1 (K1 b) :*: M1 (K1 c))))) =
    (a, b, c)

instance Generic (a, b, c, d) where
  type Rep (a, b, c, d) =
    Tuple "(,,,)" ((Field (Rec0 a) :*: Field (Rec0 b)) :*: (Field (Rec0 c) :*: Field (Rec0 d)))
  from (a, b, c, d) =
    M1 (M1 ((M1 (K1 a) :*: M1 (K1 b)) :*: (M1 (K1 c) :*: M1 (K1 d))))
  to (M1 (M1 ((M1 (K1 a) :*: M1 (K1 b)) :*: (M1 (K1 c) :*: M1 (K1 d))))) =
    (a, b, c, d)

instance Generic (a, b, c, d, e) where
  type Rep (a, b, c, d, e) =
    Tuple "(,,,,)" ((Field (Rec0 a) :*: Field (Rec0 b)) :*: (Field (Rec0 c) :*: (Field (Rec0 d) :*: Field (Rec0 e))))
  from (a, b, c, d, e) =
    M1 (M1 ((M1 (K1 a) :*: M1 (K1 b)) :*: (M1 (K1 c) :*: (M1 (K1 d) :*: M1 (K1 e)))))
  to (M1 (M1 ((M1 (K1 a) :*: M1 (K1 b)) :*: (M1 (K1 c) :*: (M1 (K1 d) :*: M1 (K1 e)))))) =
    (a, b, c, d, e)

instance Generic (a, b, c, d, e, f) where
  type Rep (a, b, c, d, e, f) =
    Tuple "(,,,,,)" ((Field (Rec0 a) :*: (Field (Rec0 b) :*: Field (Rec0 c))) :*: (Field (Rec0 d) :*: (Field (Rec0 e) :*: Field (Rec0 f))))
  from (a, b, c, d, e, f) =
    M1 (M1 ((M1 (K1 a) :*: (M1 (K1 b) :*: M1 (K1 c))) :*: (M1 (K1 d) :*: (M1 (K1 e) :*: M1 (K1 f)))))
  to (M1 (M1 ((M1 (K1 a) :*: (M1 (K1 b) :*: M1 (K1 c))) :*: (M1 (K1 d) :*: (M1 (K1 e) :*: M1 (K1 f)))))) =
    (a, b, c, d, e, f)

instance Generic (a, b, c, d, e, f, g) where
  type Rep (a, b, c, d, e, f, g) =
    Tuple "(,,,,,,)" ((Field (Rec0 a) :*: (Field (Rec0 b) :*: Field (Rec0 c))) :*: ((Field (Rec0 d) :*: Field (Rec0 e)) :*: (Field (Rec0 f) :*: Field (Rec0 g))))
  from (a, b, c, d, e, f, g) =
    M1 (M1 ((M1 (K1 a) :*: (M1 (K1 b) :*: M1 (K1 c))) :*: ((M1 (K1 d) :*: M1 (K1 e)) :*: (M1 (K1 f) :*: M1 (K1 g)))))
  to (M1 (M1 ((M1 (K1 a) :*: (M1 (K1 b) :*: M1 (K1 c))) :*: ((M1 (K1 d) :*: M1 (K1 e)) :*: (M1 (K1 f) :*: M1 (K1 g)))))) =
    (a, b, c, d, e, f, g)
