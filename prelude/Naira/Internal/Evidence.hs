{-# LANGUAGE AllowAmbiguousTypes, GADTs #-}

-- | Evidence that is made at run time, where the type checker cannot see why it is right.
module Naira.Internal.Evidence (withMethod, sameIf) where

import Data.Type.Equality ((:~:) (..))
import Naira.Internal.Typeable (retype)

newtype Needs c r = Needs (c => r)

-- | Gives an expression an instance of a class that has one method and no superclass. At run time a dictionary is a
-- function from a member's index to the member.
withMethod :: forall c method r. method -> (c => r) -> r
withMethod method body = retype (Needs body :: Needs c r) (const method :: Int -> method)

-- | A proof that two types are the same, if a comparison has shown so.
sameIf :: Bool -> Maybe (a :~: b)
sameIf same = if same then Just (retype (Refl :: () :~: ())) else Nothing
