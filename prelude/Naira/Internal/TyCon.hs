-- | The constructors of types at run time.
module Naira.Internal.TyCon
  ( TyCon (..), tyConPackage, rnfTyCon, splitTyConApp, rnfTypeRep, functionRep, functionParts
  ) where

import Naira.Internal.Typeable

-- | A type constructor.
data TyCon = TyCon
  { tyConModule :: String  -- ^ The module that declares it.
  , tyConName :: String  -- ^ Its name, without that module.
  }
  deriving (Eq, Ord)

instance Show TyCon where
  showsPrec _ = showString . tyConName

-- | A program is compiled whole, as one package.
tyConPackage :: TyCon -> String
tyConPackage _ = "main"

-- | Evaluates it in full.
rnfTyCon :: TyCon -> ()
rnfTyCon (TyCon home name) = foldr seq () (home ++ name)

-- | The outermost constructor, and what it is applied to.
splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp = go []
  where
    go arguments (Application function argument) = go (argument : arguments) function
    go arguments (Constructor "" "->" _) = (TyCon "GHC.Prim" "FUN", arguments)
    go arguments (Constructor "" name _) = (TyCon (builtInHome name) name, arguments)
    go arguments (Constructor home name _) = (TyCon home name, arguments)
    builtInHome ('(' : _) = "GHC.Tuple"
    builtInHome _ = "GHC.Types"

-- | Evaluates it in full.
rnfTypeRep :: TypeRep -> ()
rnfTypeRep rep = case splitTyConApp rep of
  (constructor, arguments) -> foldr (seq . rnfTypeRep) (rnfTyCon constructor) arguments

-- | The type of functions from the first type to the second.
functionRep :: TypeRep -> TypeRep -> TypeRep
functionRep argument = Application (Application (Constructor "" "->" "") argument)

-- | The argument and the result, if the type is that of a function.
functionParts :: TypeRep -> Maybe (TypeRep, TypeRep)
functionParts (Application (Application (Constructor "" "->" _) argument) result) = Just (argument, result)
functionParts _ = Nothing
