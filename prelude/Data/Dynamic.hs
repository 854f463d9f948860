{-# LANGUAGE GADTs, PatternSynonyms #-}

-- | Values whose types are checked at run time.
module Data.Dynamic (Dynamic (..), toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable) where

import Control.Exception (Exception)
import Data.Maybe (fromMaybe)
import Type.Reflection

-- | A value with its type.
data Dynamic = forall a. Dynamic (TypeRep a) a

instance Show Dynamic where
  showsPrec _ (Dynamic rep _) = showString "<<" . shows rep . showString ">>"

instance Exception Dynamic

-- | Hides a value's type.
toDyn :: Typeable a => a -> Dynamic
toDyn = Dynamic typeRep

-- | The value, if it has the type that is asked for.
fromDynamic :: forall a. Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic rep x) = case eqTypeRep rep (typeRep @a) of
  Just HRefl -> Just x
  Nothing -> Nothing

-- | The value, or the second argument if the types differ.
fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn dynamic fallback = fromMaybe fallback (fromDynamic dynamic)

-- | Applies a function to an argument, if their types fit.
dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic (Fun parameter result) f) (Dynamic argument x)
  | Just HRefl <- eqTypeRep parameter argument = Just (Dynamic result (f x))
dynApply _ _ = Nothing

-- | The same, but it is an error if the types do not fit.
dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = fromMaybe (errorWithoutStackTrace complaint) (dynApply f x)
  where complaint = "Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x

-- | The value's type.
dynTypeRep :: Dynamic -> SomeTypeRep
dynTypeRep (Dynamic rep _) = SomeTypeRep rep
