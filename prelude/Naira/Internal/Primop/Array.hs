{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's operations on arrays of lifted values. None checks an index. A small array is an array like any other.
module Naira.Internal.Primop.Array
  ( Array#, MutableArray#, SmallArray#, SmallMutableArray#, newArray#, readArray#, writeArray#, sizeofArray#
  , sizeofMutableArray#, unsafeFreezeArray#, unsafeThawArray#, copyArray#, copyMutableArray#, indexArray#
  , sameMutableArray#, thawArray#, cloneMutableArray#, freezeArray#, cloneArray#, casArray#, newSmallArray#
  , readSmallArray#, writeSmallArray#, sizeofSmallArray#, sizeofSmallMutableArray#, unsafeFreezeSmallArray#
  , unsafeThawSmallArray#, copySmallArray#, copySmallMutableArray#, indexSmallArray#, sameSmallMutableArray#
  , thawSmallArray#, cloneSmallMutableArray#, freezeSmallArray#, cloneSmallArray#, casSmallArray#
  , getSizeofSmallMutableArray#, resizeSmallMutableArray#
  ) where

import Naira.Internal.Primop.Int
import Naira.Internal.Primop.State (reallyUnsafePtrEquality#, runRW#)
import Naira.Internal.Unboxed

-- * Array#

data Array# a
data MutableArray# s a

foreign import prim "array_new" newArray# :: Int# -> a -> State# s -> (# State# s, MutableArray# s a #)
foreign import prim "array_read" readArray# :: MutableArray# s a -> Int# -> State# s -> (# State# s, a #)
foreign import prim "array_write" writeArray# :: MutableArray# s a -> Int# -> a -> State# s -> State# s
foreign import prim "object_length" sizeofArray# :: Array# a -> Int#
foreign import prim "object_length" sizeofMutableArray# :: MutableArray# s a -> Int#
foreign import prim "array_freeze" unsafeFreezeArray# :: MutableArray# s a -> State# s -> (# State# s, Array# a #)
foreign import prim "array_thaw" unsafeThawArray# :: Array# a -> State# s -> (# State# s, MutableArray# s a #)
foreign import prim "array_copy_range" copyArray#
  :: Array# a -> Int# -> MutableArray# s a -> Int# -> Int# -> State# s -> State# s
foreign import prim "array_copy_range" copyMutableArray#
  :: MutableArray# s a -> Int# -> MutableArray# s a -> Int# -> Int# -> State# s -> State# s

indexArray# :: Array# a -> Int# -> (# a #)
indexArray# array i = element array i

sameMutableArray# :: MutableArray# s a -> MutableArray# s a -> Int#
sameMutableArray# a b = reallyUnsafePtrEquality# a b

thawArray# :: Array# a -> Int# -> Int# -> State# s -> (# State# s, MutableArray# s a #)
thawArray# = slice

cloneMutableArray# :: MutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, MutableArray# s a #)
cloneMutableArray# = slice

freezeArray# :: MutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, Array# a #)
freezeArray# = frozenSlice

cloneArray# :: Array# a -> Int# -> Int# -> Array# a
cloneArray# array from count = case runRW# (frozenSlice array from count) of (# _, copy #) -> copy

casArray# :: MutableArray# s a -> Int# -> a -> a -> State# s -> (# State# s, Int#, a #)
casArray# array i expected new s0 = case readArray# array i s0 of
  (# s1, old #) -> case reallyUnsafePtrEquality# old expected of
    0# -> (# s1, 1#, old #)
    _ -> (# writeArray# array i new s1, 0#, new #)

-- * SmallArray#

data SmallArray# a
data SmallMutableArray# s a

foreign import prim "array_new" newSmallArray# :: Int# -> a -> State# s -> (# State# s, SmallMutableArray# s a #)
foreign import prim "array_read" readSmallArray# :: SmallMutableArray# s a -> Int# -> State# s -> (# State# s, a #)
foreign import prim "array_write" writeSmallArray# :: SmallMutableArray# s a -> Int# -> a -> State# s -> State# s
foreign import prim "object_length" sizeofSmallArray# :: SmallArray# a -> Int#
foreign import prim "object_length" sizeofSmallMutableArray# :: SmallMutableArray# s a -> Int#
foreign import prim "array_freeze" unsafeFreezeSmallArray#
  :: SmallMutableArray# s a -> State# s -> (# State# s, SmallArray# a #)
foreign import prim "array_thaw" unsafeThawSmallArray#
  :: SmallArray# a -> State# s -> (# State# s, SmallMutableArray# s a #)
foreign import prim "array_copy_range" copySmallArray#
  :: SmallArray# a -> Int# -> SmallMutableArray# s a -> Int# -> Int# -> State# s -> State# s
foreign import prim "array_copy_range" copySmallMutableArray#
  :: SmallMutableArray# s a -> Int# -> SmallMutableArray# s a -> Int# -> Int# -> State# s -> State# s

indexSmallArray# :: SmallArray# a -> Int# -> (# a #)
indexSmallArray# array i = element array i

sameSmallMutableArray# :: SmallMutableArray# s a -> SmallMutableArray# s a -> Int#
sameSmallMutableArray# a b = reallyUnsafePtrEquality# a b

thawSmallArray# :: SmallArray# a -> Int# -> Int# -> State# s -> (# State# s, SmallMutableArray# s a #)
thawSmallArray# = slice

cloneSmallMutableArray# :: SmallMutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, SmallMutableArray# s a #)
cloneSmallMutableArray# = slice

freezeSmallArray# :: SmallMutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, SmallArray# a #)
freezeSmallArray# = frozenSlice

cloneSmallArray# :: SmallArray# a -> Int# -> Int# -> SmallArray# a
cloneSmallArray# array from count = case runRW# (frozenSlice array from count) of (# _, copy #) -> copy

casSmallArray# :: SmallMutableArray# s a -> Int# -> a -> a -> State# s -> (# State# s, Int#, a #)
casSmallArray# array i expected new s0 = case readSmallArray# array i s0 of
  (# s1, old #) -> case reallyUnsafePtrEquality# old expected of
    0# -> (# s1, 1#, old #)
    _ -> (# writeSmallArray# array i new s1, 0#, new #)

foreign import prim "object_length_now" getSizeofSmallMutableArray#
  :: SmallMutableArray# s a -> State# s -> (# State# s, Int# #)

resizeSmallMutableArray# :: SmallMutableArray# s a -> Int# -> a -> State# s -> (# State# s, SmallMutableArray# s a #)
resizeSmallMutableArray# array size filler s0 =
  case getSizeofSmallMutableArray# array s0 of
  (# s1, old #) -> case newSmallArray# size filler s1 of
    (# s2, copy #) ->
      (# copySmallMutableArray# array 0# copy 0# (if isTrue# (old <# size) then old else size) s2, copy #)

-- * For every kind of array

foreign import prim "coerce" retype :: a -> b

element :: array -> Int# -> (# a #)
element array i = case runRW# (readArray# (retype array) i) of (# _, x #) -> (# x #)
{-# INLINE element #-}

slice :: array -> Int# -> Int# -> State# s -> (# State# s, copy #)
slice array from count s0 = case newArray# count () s0 of
  (# s1, copy #) -> (# copyArray# (retype array) from copy 0# count s1, retype copy #)

frozenSlice :: array -> Int# -> Int# -> State# s -> (# State# s, copy #)
frozenSlice array from count s0 = case slice array from count s0 of
  (# s1, copy #) -> case unsafeFreezeArray# copy s1 of (# s2, frozen #) -> (# s2, retype frozen #)
