{-# LANGUAGE NoImplicitPrelude #-}

-- | What every module sees without an import. Each name is described where it is defined.
module Prelude
  ( -- * Basic types
    Bool (..), (&&), (||), not, otherwise
  , Maybe (..), maybe, Either (..), either, Ordering (..), Char, String
  , fst, snd, curry, uncurry

    -- * Basic classes
  , Eq (..), Ord (..), Enum (..), Bounded (..)
  , Semigroup ((<>)), Monoid (..)

    -- * Numbers
  , Int, Integer, Float, Double, Rational, Word
  , Num ((+), (-), (*), negate, abs, signum, fromInteger)
  , Real (toRational), Integral (quot, rem, div, mod, quotRem, divMod, toInteger)
  , Fractional ((/), recip, fromRational), RealFrac (..)
  , Floating (pi, exp, log, sqrt, (**), logBase, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh)
  , RealFloat
      ( floatRadix, floatDigits, floatRange, decodeFloat, encodeFloat, exponent, significand, scaleFloat
      , isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE, atan2 )
  , subtract, even, odd, gcd, lcm, (^), (^^), fromIntegral, realToFrac

    -- * Functors and monads
  , Functor (..), (<$>), Applicative (pure, (<*>), (*>), (<*)), Monad (..), MonadFail (..), mapM_, sequence_, (=<<)

    -- * Folds and traversals
  , Foldable (elem, foldMap, foldr, foldl, foldr1, foldl1, maximum, minimum, product, sum, null, length)
  , Traversable (..), and, or, any, all, notElem, concat, concatMap

    -- * Functions
  , id, const, (.), flip, ($), ($!), seq, until, asTypeOf, error, errorWithoutStackTrace, undefined

    -- * Lists
  , map, (++), filter, head, last, tail, init, (!!), reverse, lookup
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, takeWhile, dropWhile, span, break, splitAt
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, lines, words, unlines, unwords

    -- * Showing and reading
  , ShowS, Show (..), shows, showChar, showString, showParen
  , ReadS, Read (readsPrec, readList), reads, readParen, read, lex

    -- * Input and output
  , IO, putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact
  , FilePath, readFile, writeFile, appendFile, readIO, readLn, IOError, ioError, userError
  ) where

import Naira.Internal.Base hiding (foldr)
import Naira.Internal.Enum
import Naira.Internal.Float
import Naira.Internal.Foldable
import Naira.Internal.IO
  ( FilePath, IOError, appendFile, getChar, getContents, getLine, interact, ioError, print, putChar, putStr, putStrLn
  , readFile, readIO, readLn, userError, writeFile )
import Naira.Internal.Lines
import Naira.Internal.List hiding
  (concat, concatMap, elem, foldl, foldl', foldl1, foldr1, length, maximum, minimum, null, product, reduceOr, sum)
import Naira.Internal.Monad
import Naira.Internal.Monoid
import Naira.Internal.Num
import Naira.Internal.Ratio ()
import Naira.Internal.Read
import Naira.Internal.Real
import Naira.Internal.Show
import Naira.Internal.Sized (Word)
import Naira.Internal.Traversable
import Naira.Internal.Tuple ()
