{-# LANGUAGE DataKinds, MagicHash, PatternSynonyms, PolyKinds, TypeFamilies, UnboxedTuples, ViewPatterns #-}

-- | The basic types, with the constructors that GHC gives them.
module GHC.Types
  ( Int (I#), Word (W#), Double (D#), Float (F#), Char (C#), IO (IO), Bool (..), Ordering (..), isTrue#, SPEC (..)
  , Any, Type, Constraint, TYPE, RuntimeRep (..), Coercible, Symbol, type (~~)
  ) where

import Data.Coerce (Coercible)
import Data.Kind (Constraint, Type)
import Data.Type.Equality (type (~~))
import GHC.TypeLits (Symbol)
import Naira.Internal.Primop.Int (isTrue#)
import Naira.Internal.Primop.State (RealWorld, fromIO, toIO)
import Naira.Internal.Unboxed

foreign import prim "coerce" retype :: a -> b

-- | The unboxed value in an 'Int'.
pattern I# :: Int# -> Int
pattern I# x <- (retype -> x) where I# x = retype x
{-# COMPLETE I# #-}

-- | The unboxed value in a 'Word'.
pattern W# :: Word# -> Word
pattern W# x <- (retype -> x) where W# x = retype x
{-# COMPLETE W# #-}

-- | The unboxed value in a 'Double'.
pattern D# :: Double# -> Double
pattern D# x <- (retype -> x) where D# x = retype x
{-# COMPLETE D# #-}

-- | The unboxed value in a 'Float'.
pattern F# :: Float# -> Float
pattern F# x <- (retype -> x) where F# x = retype x
{-# COMPLETE F# #-}

-- | The unboxed value in a 'Char'.
pattern C# :: Char# -> Char
pattern C# x <- (retype -> x) where C# x = retype x
{-# COMPLETE C# #-}

-- | An action as a function of the state.
pattern IO :: (State# RealWorld -> (# State# RealWorld, a #)) -> IO a
pattern IO x <- (fromIO -> x) where IO x = toIO x
{-# COMPLETE IO #-}

-- | Under GHC, asks for a loop to be specialised. The optimiser decides that for itself.
data SPEC = SPEC | SPEC2

-- | A type for values whose real type is hidden.
type family Any :: k where {}

-- | How GHC holds the values of a type.
data RuntimeRep
  = LiftedRep | UnliftedRep | IntRep | Int8Rep | Int16Rep | Int32Rep | Int64Rep | WordRep | Word8Rep | Word16Rep
  | Word32Rep | Word64Rep | AddrRep | FloatRep | DoubleRep | TupleRep [RuntimeRep] | SumRep [RuntimeRep]

-- | The kind of the types that are held so. Here every type that has values has the same kind.
type TYPE (r :: RuntimeRep) = Type
