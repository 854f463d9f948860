{-# LANGUAGE AllowAmbiguousTypes, DataKinds, TypeFamilyDependencies, UndecidableInstances #-}
import Data.Kind (Constraint)
import Data.Proxy
import GHC.TypeLits

type family Element c
type instance Element [a] = a
type instance Element [Int] = Bool
type instance Element (Maybe (Element a)) = a

type family Code a = r | r -> a where
  Code Int = Bool
  Code Char = Bool

data family Table k
data instance Table [a] = Rows
data instance Table [Int] = Column

type family Same a b where
  Same a a = 'True
  Same _ _ = 'False

type family Forever a where
  Forever a = Forever [a]

type family Small n :: Constraint where
  Small 0 = ()
  Small n = TypeError ('ShowType n ':<>: 'Text " is too large" ':$$: 'Text "use 0")

stuck :: c -> Element c -> Int
stuck _ x = x

noEquation :: Element Bool
noEquation = 'x'

notApart :: a -> Proxy (Same a Int) -> Proxy 'False
notApart _ p = p

forgetful :: Element c -> Element c
forgetful x = undefined

undetermined :: Int
undetermined = forgetful 1

endless :: Forever Int
endless = ()

arithmetic :: Proxy (2 + 2) -> Proxy 5
arithmetic p = p

unknownSum :: forall n. KnownNat n => Integer
unknownSum = natVal (Proxy @(n + 1))

small :: Small n => Proxy n -> ()
small _ = ()

main = print (small (Proxy @3))
