{-# LANGUAGE NoImplicitPrelude #-}

-- | Bounds and enumerations. Every range is a good producer: see Note [Fusion] in "Naira.Internal.Base".
module Naira.Internal.Enum
  ( Bounded (..), Enum (..), chr, ord, countUp, countBy
  , derivedSucc, derivedPred, derivedToEnum, derivedEnumFrom, derivedEnumFromThen
  ) where

import Naira.Internal.Base
import Naira.Internal.Num
import Naira.Internal.Primitive

-- | Types with a least and a greatest value.
class Bounded a where
  minBound, maxBound :: a

-- | Types whose values come in sequence. An instance defines 'toEnum' and 'fromEnum'.
class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen :: a -> a -> [a]
  enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ a = toEnum (fromEnum a + 1)
  pred a = toEnum (fromEnum a - 1)
  enumFrom a = map toEnum (enumFrom (fromEnum a))
  enumFromThen a b = map toEnum (enumFromThen (fromEnum a) (fromEnum b))
  enumFromTo a z = map toEnum (enumFromTo (fromEnum a) (fromEnum z))
  enumFromThenTo a b z = map toEnum (enumFromThenTo (fromEnum a) (fromEnum b) (fromEnum z))

-- | A range of machine words, each converted at once by a function that cannot fail. The rest of the list is a plain
-- call, so that nested ranges become nested loops.
countUp :: (Int -> a) -> Int -> Int -> [a]
countUp convert first final = build (\cons nil ->
  -- The sum may wrap. For the range of all 2^64 words, whose end no program reaches, it would equal the start.
  let !stop
        | first > final = first
        | first == minBound && final == maxBound = final
        | otherwise = final + 1
      go !i = if i == stop then nil else let !x = convert i in cons x (go (i + 1))
   in go first)
{-# INLINE countUp #-}

-- | Like 'countUp', given the second element too. It counts the elements first, so that one loop serves both directions.
countBy :: (Int -> a) -> Int -> Int -> Int -> [a]
countBy convert first second final = build (\cons nil ->
  let !stride = second - first
      !count = elementCount first second final
      go !i !remaining = if remaining == 0 then nil else let !x = convert i in cons x (go (i + stride) (remaining - 1))
   in go first count)
{-# INLINE countBy #-}

-- | The length of @[first, second .. final]@, as an unsigned word. No program reaches the end of a range of 2^64 - 1
-- elements, so that stands for any more.
elementCount :: Int -> Int -> Int -> Int
elementCount first second final
  | stop < start = 0
  | stride == 0 || steps == -1 = -1
  | otherwise = steps + 1
  where
    -- Complementing the words turns a range that falls into one that rises.
    !mirror = if second < first then -1 else 0
    !start = intXor first mirror
    !stop = intXor final mirror
    !stride = intXor second mirror - start
    steps = wordQuot (stop - start) stride
{-# INLINE elementCount #-}

instance Bounded Int where
  minBound = -9223372036854775808
  maxBound = 9223372036854775807

instance Enum Int where
  succ n
    | n == maxBound = errorWithoutStackTrace "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"
    | otherwise = n + 1
  pred n
    | n == minBound = errorWithoutStackTrace "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"
    | otherwise = n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom a = countUp id a maxBound
  {-# INLINE enumFrom #-}
  enumFromThen a b = countBy id a b (if b >= a then maxBound else minBound)
  {-# INLINE enumFromThen #-}
  enumFromTo a z = countUp id a z
  {-# INLINE enumFromTo #-}
  enumFromThenTo a b z = countBy id a b z
  {-# INLINE enumFromThenTo #-}

stepWhile :: (Integer -> Bool) -> Integer -> Integer -> [Integer]
stepWhile continue step first = build (\cons nil ->
  let go !i = if continue i then cons i (go (i + step)) else nil in step `seq` go first)
{-# INLINE stepWhile #-}

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum n = intToInteger n
  fromEnum n = integerToInt n
  enumFrom a = stepWhile (const True) 1 a
  {-# INLINE enumFrom #-}
  enumFromThen a b = stepWhile (const True) (b - a) a
  {-# INLINE enumFromThen #-}
  enumFromTo a z = z `seqList` stepWhile (<= z) 1 a
  {-# INLINE enumFromTo #-}
  enumFromThenTo a b z =
    let rising = b >= a in z `seqList` rising `seqList` stepWhile (\i -> if rising then i <= z else i >= z) (b - a) a
  {-# INLINE enumFromThenTo #-}

-- | The code point of a character.
ord :: Char -> Int
ord c = charToInt c
{-# INLINE ord #-}

-- | The character at a code point.
chr :: Int -> Char
chr n = if wordLt n 0x110000 then intToChar n else badCodePoint n
{-# INLINE chr #-}

badCodePoint :: Int -> a
badCodePoint n = errorWithoutStackTrace (append "Prelude.chr: bad argument: " shown)
  where
    shown = if n < 0 then '(' : prependInt n ")" else prependInt n []
{-# NOINLINE badCodePoint #-}

badArgument :: String -> String -> a
badArgument typeName method =
  errorWithoutStackTrace ("Prelude.Enum." `append` typeName `append` '.' : method `append` ": bad argument")
{-# NOINLINE badArgument #-}

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10FFFF'

instance Enum Char where
  succ c = if c == maxBound then badArgument "Char" "succ" else intToChar (ord c + 1)
  pred c = if c == minBound then badArgument "Char" "pred" else intToChar (ord c - 1)
  toEnum n = chr n
  fromEnum c = ord c
  enumFrom a = enumFromTo a maxBound
  {-# INLINE enumFrom #-}
  enumFromThen a b = enumFromThenTo a b (if b >= a then maxBound else minBound)
  enumFromTo a z = countUp intToChar (ord a) (ord z)
  {-# INLINE enumFromTo #-}
  enumFromThenTo a b z = countBy intToChar (ord a) (ord b) (ord z)
  {-# INLINE enumFromThenTo #-}

-- The constructor with a tag from 0 to the last, or else the failure.
checkedTag :: Int -> Int -> a -> a
checkedTag lastTag tag failure = if wordLt lastTag tag then failure else fromTag tag
{-# INLINE checkedTag #-}

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  succ _ = badArgument "()" "succ"
  pred _ = badArgument "()" "pred"
  toEnum n = checkedTag 0 n (badArgument "()" "toEnum")
  fromEnum () = 0
  enumFrom = derivedEnumFrom 0
  enumFromThen = derivedEnumFromThen 0

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Enum Bool where
  succ b = if b then badArgument "Bool" "succ" else True
  pred b = if b then False else badArgument "Bool" "pred"
  toEnum n = checkedTag 1 n (badArgument "Bool" "toEnum")
  fromEnum b = if b then 1 else 0
  enumFrom = derivedEnumFrom 1
  enumFromThen = derivedEnumFromThen 1

instance Bounded Ordering where
  minBound = LT
  maxBound = GT

instance Enum Ordering where
  succ o = checkedTag 2 (tagOf o + 1) (badArgument "Ordering" "succ")
  pred o = checkedTag 2 (tagOf o - 1) (badArgument "Ordering" "pred")
  toEnum n = checkedTag 2 n (badArgument "Ordering" "toEnum")
  fromEnum o = tagOf o
  enumFrom = derivedEnumFrom 2
  enumFromThen = derivedEnumFromThen 2

-- | Derived 'succ' and 'pred', given the type's name and its last tag.
derivedSucc, derivedPred :: String -> Int -> a -> a
derivedSucc name lastTag a =
  checkedTag lastTag (tagOf a + 1) (derivedFailure "succ" name "tried to take `succ' of last tag in enumeration")
derivedPred name lastTag a =
  checkedTag lastTag (tagOf a - 1) (derivedFailure "pred" name "tried to take `pred' of first tag in enumeration")
{-# INLINE derivedSucc #-}
{-# INLINE derivedPred #-}

-- | Derived 'toEnum', given the type's name and its last tag.
derivedToEnum :: String -> Int -> Int -> a
derivedToEnum name lastTag tag = checkedTag lastTag tag (badTag name lastTag tag)
{-# INLINE derivedToEnum #-}

badTag :: String -> Int -> Int -> a
badTag name lastTag tag = derivedFailure "toEnum" name
  ("tag (" `append` prependInt tag (") is outside of enumeration's range (0," `append` prependInt lastTag ")"))
{-# NOINLINE badTag #-}

derivedFailure :: String -> String -> String -> a
derivedFailure method name problem = errorWithoutStackTrace (method `append` '{' : name `append` "}: " `append` problem)
{-# NOINLINE derivedFailure #-}

-- | Derived 'enumFrom', given the last tag.
derivedEnumFrom :: Int -> a -> [a]
derivedEnumFrom lastTag a = countUp fromTag (tagOf a) lastTag

-- | Derived 'enumFromThen', given the last tag.
derivedEnumFromThen :: Int -> a -> a -> [a]
derivedEnumFromThen lastTag a b = countBy fromTag (tagOf a) (tagOf b) (if tagOf b >= tagOf a then lastTag else 0)
