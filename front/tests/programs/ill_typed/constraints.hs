{-# LANGUAGE DefaultSignatures, DeriveAnyClass, ImplicitParams, PartialTypeSignatures, QuantifiedConstraints #-}
data Dict c = c => Dict

conjure :: Dict (c a)
conjure = Dict

class Pretty a where
  pretty :: a -> String
  default pretty :: Show a => a -> String
  pretty = show

data Opaque = Opaque deriving Pretty

nested :: (forall x. Show x => Show (f x)) => f (a -> a) -> String
nested = show

width :: Int
width = ?columns

partial :: a -> _
partial x = not x

main = pure ()
