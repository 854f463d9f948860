{-# LANGUAGE MagicHash, NoImplicitPrelude #-}

-- | The unlifted types, and the names that unboxed literals, tuples and sums stand for.
--
-- Each type is held exactly as its boxed counterpart is. A type of the libraries whose name ends in @#@ is unlifted,
-- which means only that its values are computed at once. See Note [Unlifted values] in the desugarer.
module Naira.Internal.Unboxed (module Naira.Internal.Unboxed) where

import Naira.Internal.Types

-- | A signed 64-bit integer.
newtype Int# = IntLiteral# Int

-- | An unsigned 64-bit integer.
newtype Word# = WordLiteral# Int

-- | A number of double precision.
newtype Double# = DoubleLiteral# Double

-- | A number of single precision.
newtype Float# = FloatLiteral# Float

-- | A code point.
newtype Char# = CharLiteral# Char

-- | An address.
newtype Addr# = Address# Int

-- | The state of the thread @s@, which orders its effects.
data State# s

-- | @"text"#@. The compiler replaces each use by the address of the bytes.
addressLiteral# :: String -> Addr#
addressLiteral# = addressLiteral#

-- * Tuples

data Tuple0# = Tuple0#
data Tuple1# a = Tuple1# a
data Tuple2# a b = Tuple2# a b
data Tuple3# a b c = Tuple3# a b c
data Tuple4# a b c d = Tuple4# a b c d
data Tuple5# a b c d e = Tuple5# a b c d e
data Tuple6# a b c d e f = Tuple6# a b c d e f
data Tuple7# a b c d e f g = Tuple7# a b c d e f g
data Tuple8# a b c d e f g h = Tuple8# a b c d e f g h
data Tuple9# a b c d e f g h i = Tuple9# a b c d e f g h i
data Tuple10# a b c d e f g h i j = Tuple10# a b c d e f g h i j
data Tuple11# a b c d e f g h i j k = Tuple11# a b c d e f g h i j k
data Tuple12# a b c d e f g h i j k l = Tuple12# a b c d e f g h i j k l
data Tuple13# a b c d e f g h i j k l m = Tuple13# a b c d e f g h i j k l m
data Tuple14# a b c d e f g h i j k l m n = Tuple14# a b c d e f g h i j k l m n
data Tuple15# a b c d e f g h i j k l m n o = Tuple15# a b c d e f g h i j k l m n o
data Tuple16# a b c d e f g h i j k l m n o p = Tuple16# a b c d e f g h i j k l m n o p

-- * Sums

data Sum2# a b = Sum2_1# a | Sum2_2# b
data Sum3# a b c = Sum3_1# a | Sum3_2# b | Sum3_3# c
data Sum4# a b c d = Sum4_1# a | Sum4_2# b | Sum4_3# c | Sum4_4# d
data Sum5# a b c d e = Sum5_1# a | Sum5_2# b | Sum5_3# c | Sum5_4# d | Sum5_5# e
data Sum6# a b c d e f = Sum6_1# a | Sum6_2# b | Sum6_3# c | Sum6_4# d | Sum6_5# e | Sum6_6# f
data Sum7# a b c d e f g = Sum7_1# a | Sum7_2# b | Sum7_3# c | Sum7_4# d | Sum7_5# e | Sum7_6# f | Sum7_7# g
data Sum8# a b c d e f g h
  = Sum8_1# a | Sum8_2# b | Sum8_3# c | Sum8_4# d | Sum8_5# e | Sum8_6# f | Sum8_7# g | Sum8_8# h
