-- | Parser combinators that track the precedence of their context.
module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Control.Applicative (Alternative (empty, (<|>)))
import Control.Monad (MonadPlus, ap, liftM)
import Naira.Internal.ReadP
import qualified Text.ParserCombinators.ReadP as ReadP

infixr 5 +++, <++

instance Functor ReadPrec where
  fmap = liftM

instance Applicative ReadPrec where
  pure = lift . pure
  (<*>) = ap

instance Monad ReadPrec where
  parser >>= next = ReadPrec (\context -> readPrec_to_P parser context >>= \a -> readPrec_to_P (next a) context)

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

-- | A precedence.
type Prec = Int

-- | The lowest precedence.
minPrec :: Prec
minPrec = 0

-- | A parser that ignores the precedence.
lift :: ReadP a -> ReadPrec a
lift parser = ReadPrec (const parser)

-- | Runs a parser at a precedence, if that of the context is no higher.
prec :: Prec -> ReadPrec a -> ReadPrec a
prec own parser = ReadPrec (\context -> if context <= own then readPrec_to_P parser own else ReadP.pfail)

-- | Runs a parser at the next higher precedence, or at the lowest.
step, reset :: ReadPrec a -> ReadPrec a
step parser = ReadPrec (\context -> readPrec_to_P parser (context + 1))
reset parser = lift (readPrec_to_P parser minPrec)

-- | Consumes the next character.
get :: ReadPrec Char
get = lift ReadP.get

-- | The rest of the input, which is not consumed.
look :: ReadPrec String
look = lift ReadP.look

-- | The results of both parsers, or those of the first that has any.
(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
this +++ that = ReadPrec (\context -> readPrec_to_P this context ReadP.+++ readPrec_to_P that context)
this <++ that = ReadPrec (\context -> readPrec_to_P this context ReadP.<++ readPrec_to_P that context)

-- | Always fails.
pfail :: ReadPrec a
pfail = lift ReadP.pfail

-- | The results of all the parsers.
choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail

-- | A parser at a given precedence.
readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P (ReadPrec parser) = parser

-- | A function of a precedence as a parser.
readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec = ReadPrec
