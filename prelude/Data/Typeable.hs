-- | Types at run time.
module Data.Typeable
  ( Typeable, TypeRep, typeOf, typeRep, typeRepArgs, showsTypeRep, cast, gcast, Proxy (..)
  ) where

import Data.Proxy (Proxy (..))
import Naira.Internal.Typeable

-- | The type that a proxy stands for.
typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = case taggedRep :: Tagged a of Tagged rep -> rep

-- | What the outermost type constructor is applied to.
typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs (Application function argument) = typeRepArgs function ++ [argument]
typeRepArgs (Constructor _ _) = []

-- | 'shows', for types.
showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

-- | 'cast', under a type constructor.
gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = if typeRep x == typeRep (Proxy :: Proxy b) then Just (retype x) else Nothing
