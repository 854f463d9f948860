{-# LANGUAGE NoImplicitPrelude #-}

-- | The parser types that 'Read' mentions. Their combinators are in "Text.ParserCombinators.ReadP" and
-- "Text.ParserCombinators.ReadPrec", which most programs never load.
module Naira.Internal.ReadP
  ( ReadS, ReadP (..), ReadPrec (..), Timeline (..), merge, results
  , readP_to_S, readS_to_P, readPrec_to_S, readS_to_Prec
  ) where

import Naira.Internal.Base
import Naira.Internal.List
import Naira.Internal.Num ()

-- | A parser as a function: every way to read a prefix, with the text that is left.
type ReadS a = String -> [(a, String)]

-- | What a parser finds as it moves through the input. Alternatives advance in step, so that a failed one holds no
-- input, and shorter parses come first.
data Timeline r
  = Found r (Timeline r)
  | Peek (Timeline r)
  | Advance (Timeline r)
  | Finished

-- | A parser that tries all alternatives at once. It is given the number of characters consumed and the input, and
-- passes both on to its continuation.
newtype ReadP a = ReadP (forall r. (a -> Int -> String -> Timeline r) -> Int -> String -> Timeline r)

-- | A parser that depends on the precedence of its context.
newtype ReadPrec a = ReadPrec (Int -> ReadP a)

-- | The findings of two alternatives that start at the same place.
merge :: Timeline r -> Timeline r -> Timeline r
merge (Found r later) other = Found r (merge later other)
merge Finished other = other
merge this Finished = this
merge this (Found r later) = Found r (merge this later)
merge (Peek a) (Peek b) = Peek (merge a b)
merge (Peek a) other = Peek (merge a other)
merge this (Peek b) = Peek (merge this b)
merge (Advance a) (Advance b) = Advance (merge a b)

-- | All the findings, in order.
results :: Timeline r -> [r]
results (Found r later) = r : results later
results (Peek later) = results later
results (Advance later) = results later
results Finished = []

-- | Runs a parser.
readP_to_S :: ReadP a -> ReadS a
readP_to_S (ReadP parse) text = results (parse (\a _ rest -> Found (a, rest) Finished) 0 text)

-- | A function as a parser. What it consumes is not counted.
readS_to_P :: ReadS a -> ReadP a
readS_to_P parse = ReadP (\next consumed text ->
  Peek (foldr Found Finished (concatMap (\(a, rest) -> results (next a consumed rest)) (parse text))))

-- | Runs a parser at a precedence.
readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec parse) context = readP_to_S (parse context)

-- | A function of a precedence as a parser.
readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec parse = ReadPrec (\context -> readS_to_P (parse context))
