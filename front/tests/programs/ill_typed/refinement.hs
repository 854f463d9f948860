{-# LANGUAGE DataKinds, GADTs #-}
import Data.Type.Equality

data Term a where
  Number :: Int -> Term Int
  Truth :: Bool -> Term Bool
  First :: Term (a, b) -> Term a

wrongBranch :: Term a -> a
wrongBranch (Number n) = n
wrongBranch (Truth b) = 'x'

outsideTheMatch :: Term a -> a -> Int
outsideTheMatch term x = (case term of Number n -> n) + x

noSignature (Number n) = n
noSignature (Truth b) = b

lazily :: Term a -> a
lazily ~(Number n) = n

inABinding :: Term a -> a
inABinding term = n where Number n = term

escapes (First pair) = pair

noProof :: a :~: b
noProof = Refl

needsInt :: a ~ Int => a -> a
needsInt = (+ 1)

main = print (needsInt True)
