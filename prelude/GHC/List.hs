{-# LANGUAGE NoImplicitPrelude #-}

-- | The Prelude's functions on lists, with the folds at list type.
module GHC.List
  ( module Naira.Internal.List, map, (++), foldr, uncons, scanl', iterate', and, or, any, all, notElem, errorEmptyList
  ) where

import Data.List (iterate', scanl', uncons)
import Naira.Internal.Base
import Naira.Internal.List hiding (reduceOr, stripPrefix)

infix 4 `notElem`

-- | Whether all, or any, of the elements are true.
and, or :: [Bool] -> Bool
and xs = foldr (&&) True xs
or xs = foldr (||) False xs
{-# INLINE and #-}
{-# INLINE or #-}

-- | Whether all, or any, of the elements pass a test.
all, any :: (a -> Bool) -> [a] -> Bool
all test xs = and (map test xs)
any test xs = or (map test xs)
{-# INLINE all #-}
{-# INLINE any #-}

-- | Whether a value is not among the elements.
notElem :: Eq a => a -> [a] -> Bool
notElem wanted xs = all (wanted /=) xs

-- | The failure of the named function on an empty list.
errorEmptyList :: String -> a
errorEmptyList function = errorWithoutStackTrace ("Prelude." ++ function ++ ": empty list")
