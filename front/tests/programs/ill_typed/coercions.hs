{-# LANGUAGE DerivingVia, RoleAnnotations #-}
import Data.Coerce (coerce)
import Data.Monoid (Sum)
import qualified Data.Set as Set

newtype Age = Age Int

data Box a = Box a
type role Box phantom

different :: Age -> Bool
different = coerce

hidden :: Sum Int -> Int
hidden = coerce

nominal :: Set.Set Int -> Set.Set Age
nominal = coerce

underVariable :: f Int -> f Age
underVariable = coerce

anything :: a -> b
anything = coerce

newtype Name = Name String deriving Show via Int

main = pure ()
