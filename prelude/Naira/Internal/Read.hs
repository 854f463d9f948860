{-# LANGUAGE NoImplicitPrelude #-}

-- | Reading values from Haskell source text. The instances define 'readsPrec', so that they need no 'ReadP'.
module Naira.Internal.Read
  ( Read (..), ReadS, reads, read, readEither, readMaybe, readParen, lex
  , readsConstructors, readsStart, readsToken, readsField, readsWrapper, readsList, readsTuple, applyReads
  ) where

import Naira.Internal.Base
import Naira.Internal.Char
import Naira.Internal.Float ()
import Naira.Internal.Lex
import Naira.Internal.List
import Naira.Internal.Num
import Naira.Internal.Primitive (decimalToDouble, decimalToFloat, digitsToInteger)
import Naira.Internal.Ratio
import Naira.Internal.ReadP
import Naira.Internal.Real

-- | Types that can be read from text. An instance defines 'readsPrec' or 'readPrec'.
class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
  readsPrec context = readPrec_to_S readPrec context
  readList text = readsList reads text
  readPrec = readS_to_Prec readsPrec
  readListPrec = readS_to_Prec (\_ -> readList)

-- | 'readsPrec' at the lowest precedence.
reads :: Read a => ReadS a
reads text = readsPrec 0 text
{-# INLINE reads #-}

-- The one parse that leaves only white space, or else why there is none.
onlyParse :: [(a, String)] -> Either String a
onlyParse parses = case [a | (a, rest) <- parses, null (skipSpaces rest)] of
  [a] -> Right a
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"
{-# NOINLINE onlyParse #-}

-- | Reads a whole string, or says why it cannot.
readEither :: Read a => String -> Either String a
readEither text = onlyParse (reads text)

-- | Reads a whole string, if it can.
readMaybe :: Read a => String -> Maybe a
readMaybe text = either (const Nothing) Just (readEither text)

-- | Reads a whole string, or fails.
read :: Read a => String -> a
read text = either errorWithoutStackTrace id (readEither text)

-- What follows a punctuation mark that comes next.
afterMark :: Char -> String -> Maybe String
afterMark mark text = case skipSpaces text of
  c : rest | c == mark -> Just rest
  _ -> Nothing

-- Reads at a precedence, or at the lowest inside any number of parentheses.
parenthesised :: (Int -> ReadS a) -> Int -> ReadS a
parenthesised parse context text = case afterMark '(' text of
  Nothing -> parse context text
  Just inside ->
    append (parse context text) [(a, rest) | (a, end) <- parenthesised parse 0 inside, Just rest <- [afterMark ')' end]]
{-# NOINLINE parenthesised #-}

-- | Allows parentheses around a parser, or requires them if the condition holds.
readParen :: Bool -> ReadS a -> ReadS a
readParen required parse text
  | required = readsToken ")" (maybe [] (readParen False parse) . afterMark '(') text
  | otherwise = parenthesised (const parse) 0 text

-- | Reads a data type, given the precedence and the parser of each constructor.
readsConstructors :: [(Int, ReadS a)] -> Int -> ReadS a
readsConstructors constructors = parenthesised $ \context text ->
  [found | (precedence, parse) <- constructors, context <= precedence, found <- parse text]
{-# NOINLINE readsConstructors #-}

-- | The parser that consumes nothing.
readsStart :: a -> ReadS a
readsStart a text = [(a, text)]

-- | A parser, and then the given lexeme.
readsToken :: String -> ReadS a -> ReadS a
readsToken token before text =
  [(a, rest) | (a, next) <- before text, Just rest <- [stripPrefix token (skipSpaces next)], endsBefore rest]
  where
    endsBefore [] = True
    endsBefore (c : _)
      | isNameChar (head token) = not (isNameChar c)
      | otherwise = not (isSymbolChar (head token) && isSymbolChar c)
{-# NOINLINE readsToken #-}

-- | A parser, and then its next argument at the given precedence.
readsField :: Read b => Int -> ReadS (b -> a) -> ReadS a
readsField precedence before = applyReads before (readsPrec precedence)
{-# INLINE readsField #-}

-- | A parser, and then that of its next argument.
applyReads :: ReadS (b -> a) -> ReadS b -> ReadS a
applyReads before argument text = [(f b, rest) | (f, next) <- before text, (b, rest) <- argument next]
{-# NOINLINE applyReads #-}

-- | A list in brackets, given how to read an element.
readsList :: ReadS a -> ReadS [a]
readsList element = parenthesised (\_ text -> maybe [] opened (afterMark '[' text)) 0
  where
    opened text = maybe (continue [] text) (\rest -> [([], rest)]) (afterMark ']' text)
    continue done text = case element text of
      -- The usual case is a tail call, so that a long list needs no stack.
      [(a, next)] -> after (a : done) next
      parses -> concatMap (\(a, next) -> after (a : done) next) parses
    after done text = case skipSpaces text of
      ',' : rest -> continue done rest
      ']' : rest -> [(reverse done, rest)]
      _ -> []
{-# NOINLINE readsList #-}

-- | A tuple, given a parser for all that is between its parentheses.
readsTuple :: ReadS a -> Int -> ReadS a
readsTuple components = parenthesised (\_ text -> maybe [] (readsToken ")" components) (afterMark '(' text))

-- One lexeme, in any number of parentheses.
readsLexeme :: (String -> Maybe (a, String)) -> Int -> ReadS a
readsLexeme scan = parenthesised (\_ text -> maybe [] (: []) (scan (skipSpaces text)))
{-# INLINE readsLexeme #-}

scanSigned :: Num a => (String -> Maybe (a, String)) -> String -> Maybe (a, String)
scanSigned scan text = case text of
  '-' : unsigned -> maybe Nothing (\(a, rest) -> Just (negate a, rest)) (scan (skipSpaces unsigned))
  _ -> scan text
{-# INLINE scanSigned #-}

scanWhole :: (Int -> String -> a) -> String -> Maybe (a, String)
scanWhole evaluate text = case scanNumeral text of
  Just (Whole base digits, rest) -> let !a = evaluate base digits in Just (a, rest)
  _ -> Nothing
{-# INLINE scanWhole #-}

scanFloating :: Fractional a => (Integer -> Int -> a) -> String -> Maybe (a, String)
scanFloating nearest text = case scanNumeral text of
  Just (numeral, rest) -> case numeralValue numeral of
    -- No text is long enough for its digits to offset a larger exponent, and this one fits in an Int.
    (digits, power) ->
      let !x = nearest digits (fromInteger (max (-1000000000) (min 1000000000 power))) in Just (x, rest)
  Nothing -> case span isNameChar text of
    ("NaN", rest) -> Just (0 / 0, rest)
    ("Infinity", rest) -> Just (1 / 0, rest)
    _ -> Nothing

instance Read Int where
  readsPrec = readsLexeme (scanSigned (scanWhole (\base -> foldl' (\n digit -> n * base + digitValue digit) 0)))

instance Read Integer where
  readsPrec = readsLexeme (scanSigned (scanWhole digitsToInteger))

instance Read Double where
  readsPrec = readsLexeme (scanSigned (scanFloating decimalToDouble))

instance Read Float where
  readsPrec = readsLexeme (scanSigned (scanFloating decimalToFloat))

instance Read Char where
  readsPrec = readsLexeme scanChar
  readList text = append (readsLexeme scanString 0 text) (readsList reads text)

instance Read a => Read [a] where
  readsPrec _ = readList

constant :: String -> a -> (Int, ReadS a)
constant name a = (11, readsToken name (readsStart a))

prefix :: Read b => String -> (b -> a) -> (Int, ReadS a)
prefix name f = (10, readsField 11 (readsToken name (readsStart f)))

-- | Reads a type with one constructor of one field, given the constructor and its name.
readsWrapper :: Read b => String -> (b -> a) -> Int -> ReadS a
readsWrapper name f = readsConstructors [prefix name f]

binary :: (Read b, Read c) => Int -> String -> (b -> c -> a) -> (Int, ReadS a)
binary precedence name f =
  (precedence, readsField (precedence + 1) (readsToken name (readsField (precedence + 1) (readsStart f))))

instance Read () where
  readsPrec = readsTuple (readsStart ())

instance Read Bool where
  readsPrec = readsConstructors [constant "False" False, constant "True" True]

instance Read Ordering where
  readsPrec = readsConstructors [constant "LT" LT, constant "EQ" EQ, constant "GT" GT]

instance Read a => Read (Maybe a) where
  readsPrec = readsConstructors [constant "Nothing" Nothing, prefix "Just" Just]

instance (Read a, Read b) => Read (Either a b) where
  readsPrec = readsConstructors [prefix "Left" Left, prefix "Right" Right]

instance Read a => Read (NonEmpty a) where
  readsPrec = readsConstructors [binary 5 ":|" (:|)]

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec = readsConstructors [binary 7 "%" (%)]
