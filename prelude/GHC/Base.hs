{-# LANGUAGE MagicHash #-}

-- | The basic classes and functions, with the unlifted types and their operations.
module GHC.Base
  ( module GHC.Magic, module GHC.Prim, module GHC.Types, Eq (..), Ord (..), (&&), (||), not, Maybe (..), NonEmpty (..)
  , String, Semigroup (..), Monoid (..), Functor (..), Applicative (..), Alternative (..), Monad (..), MonadPlus (..)
  , (<**>), liftA, liftA3, join, (=<<), when, sequence, mapM, liftM, liftM2, liftM3, liftM4, liftM5, ap, foldr, build
  , augment, map, (++), otherwise, id, const, (.), flip, ($), ($!), until, asTypeOf, assert, breakpoint, error
  , errorWithoutStackTrace, undefined, ord, unsafeChr, eqString, minInt, maxInt, getTag, returnIO, bindIO, thenIO
  , unIO, failIO, quotInt, remInt, divInt, modInt, quotRemInt, divModInt, eqInt, neInt, ltInt, leInt, gtInt, geInt
  , compareInt
  ) where

import Control.Applicative
import Control.Exception (assert)
import Control.Monad
import Data.Char (ord)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Semigroup (Semigroup (..))
import GHC.IO (failIO, unIO)
import GHC.Magic
import GHC.Prim
import GHC.Types
import Naira.Internal.Base (build, foldr)
import Prelude hiding (foldr)

-- | 'build', in front of a list.
augment :: (forall b. (a -> b -> b) -> b -> b) -> [a] -> [a]
augment produce rest = build (\cons nil -> produce cons (foldr cons nil rest))
{-# INLINE augment #-}

-- | The identity.
breakpoint :: a -> a
breakpoint = id

-- | The character with that code, which is not checked.
foreign import prim "coerce" unsafeChr :: Int -> Char

-- | The place of a value's constructor in its declaration, from 0.
foreign import prim "tag_of" getTag :: a -> Int#

-- | '==' on strings.
eqString :: String -> String -> Bool
eqString = (==)

-- | The bounds of 'Int'.
minInt, maxInt :: Int
minInt = minBound
maxInt = maxBound

-- | 'return' in 'IO'.
returnIO :: a -> IO a
returnIO = return

-- | '>>=' in 'IO'.
bindIO :: IO a -> (a -> IO b) -> IO b
bindIO = (>>=)

-- | '>>' in 'IO'.
thenIO :: IO a -> IO b -> IO b
thenIO = (>>)

-- | The divisions of 'Int'. They wrap where they overflow.
quotInt, remInt, divInt, modInt :: Int -> Int -> Int
quotInt (I# a) (I# b) = I# (quotInt# a b)
remInt (I# a) (I# b) = I# (remInt# a b)
divInt (I# a) (I# b) = I# (divInt# a b)
modInt (I# a) (I# b) = I# (modInt# a b)

-- | Both results of a division.
quotRemInt, divModInt :: Int -> Int -> (Int, Int)
quotRemInt a b = let { !q = quotInt a b; !r = remInt a b } in (q, r)
divModInt a b = let { !q = divInt a b; !r = modInt a b } in (q, r)

-- | The comparisons of 'Int'.
eqInt, neInt, ltInt, leInt, gtInt, geInt :: Int -> Int -> Bool
eqInt = (==)
neInt = (/=)
ltInt = (<)
leInt = (<=)
gtInt = (>)
geInt = (>=)

-- | 'compare' on 'Int'.
compareInt :: Int -> Int -> Ordering
compareInt = compare
