{-# LANGUAGE DataKinds, GADTs, PolyKinds, StandaloneKindSignatures, TypeFamilies #-}
import Data.Kind (Constraint, Type)
import GHC.TypeLits

data Vec (n :: Nat) a

named :: Vec "three" Int
named = undefined

value :: 'True -> Int
value = undefined

mixed :: proxy '[Int, Maybe] -> ()
mixed _ = ()

type Pair :: Type -> Type
data Pair a b = Pair a b

type family Size a :: Nat
type instance Size Int = Bool
type instance Size Int Bool = 2

data Apply f = Apply (f Int)

partial :: Apply Size
partial = undefined

inList :: [Show Int]
inList = []

main = pure ()
