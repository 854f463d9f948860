-- | Parser combinators that try all alternatives at once.
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, readP_to_S, readS_to_P
    -- * Primitives
  , get, look, (+++), (<++), gather, pfail, eof
    -- * Text
  , satisfy, char, string, munch, munch1, skipSpaces
    -- * Combinators
  , choice, count, between, option, optional, many, many1, skipMany, skipMany1
  , sepBy, sepBy1, endBy, endBy1, chainr, chainl, chainl1, chainr1, manyTill
  ) where

import Control.Monad (MonadPlus, ap, guard, liftM2, replicateM, void)
import Data.Char (isSpace)
import Naira.Internal.Monad (Alternative (empty, (<|>)))
import Naira.Internal.ReadP

infixr 5 +++, <++

instance Functor ReadP where
  fmap f (ReadP parse) = ReadP (\next -> parse (next . f))

instance Applicative ReadP where
  pure a = ReadP (\next -> next a)
  (<*>) = ap

instance Monad ReadP where
  ReadP parse >>= f = ReadP (\next -> parse (\a -> case f a of ReadP continue -> continue next))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

-- | Consumes the next character.
get :: ReadP Char
get = ReadP (\next !consumed text -> case text of
  c : rest -> Advance (next c (consumed + 1) rest)
  [] -> Finished)

-- | The rest of the input, which is not consumed.
look :: ReadP String
look = ReadP (\next consumed text -> Peek (next text consumed text))

-- | Always fails.
pfail :: ReadP a
pfail = ReadP (\_ _ _ -> Finished)

-- | Succeeds only at the end of the input.
eof :: ReadP ()
eof = look >>= guard . null

-- | The results of both parsers.
(+++) :: ReadP a -> ReadP a -> ReadP a
ReadP this +++ ReadP that = ReadP (\next consumed text -> merge (this next consumed text) (that next consumed text))

-- | The results of the first parser, or if it has none, those of the second.
(<++) :: ReadP a -> ReadP a -> ReadP a
ReadP this <++ ReadP that = ReadP (\next consumed text ->
  let trial = this (\a end rest -> Found (a, end, rest) Finished) consumed text
      resume (Found (a, end, rest) later) = merge (next a end rest) (resume later)
      resume (Peek later) = resume later
      resume (Advance later) = Advance (resume later)
      resume Finished = Finished
   in Peek (if null (results trial) then that next consumed text else resume trial))

-- | Pairs each result with the text that it came from. The parser must not use 'readS_to_P'.
gather :: ReadP a -> ReadP (String, a)
gather (ReadP parse) = ReadP (\next start text -> parse (\a end -> next (take (end - start) text, a) end) start text)

-- | A character that passes a test.
satisfy :: (Char -> Bool) -> ReadP Char
satisfy test = get >>= \c -> if test c then pure c else pfail

-- | The given character.
char :: Char -> ReadP Char
char c = satisfy (== c)

-- | The given text.
string :: String -> ReadP String
string wanted = look >>= \text -> guard (take (length wanted) text == wanted) >> consume wanted

-- Moves past text that is known to come next.
consume :: String -> ReadP String
consume known = known <$ mapM_ (const get) known

-- | All the characters that pass a test, with no shorter result.
munch :: (Char -> Bool) -> ReadP String
munch test = look >>= consume . takeWhile test

-- | 'munch' that needs at least one character.
munch1 :: (Char -> Bool) -> ReadP String
munch1 test = liftM2 (:) (satisfy test) (munch test)

-- | Skips all white space.
skipSpaces :: ReadP ()
skipSpaces = void (munch isSpace)

-- | The results of all the parsers.
choice :: [ReadP a] -> ReadP a
choice = foldr (+++) pfail

-- | Exactly that many items.
count :: Int -> ReadP a -> ReadP [a]
count = replicateM

-- | An item between an opening and a closing.
between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close item = open *> item <* close

-- | An item, or the given value without consuming anything.
option :: a -> ReadP a -> ReadP a
option absent item = item +++ pure absent

-- | Skips an item or nothing.
optional :: ReadP a -> ReadP ()
optional item = option () (void item)

-- | Any number of items, or at least one.
many, many1 :: ReadP a -> ReadP [a]
many item = go []
  where
    go done = pure (reverse done) +++ (item >>= \a -> go (a : done))
many1 item = liftM2 (:) item (many item)

-- | Skips any number of items, or at least one.
skipMany, skipMany1 :: ReadP a -> ReadP ()
skipMany item = void (many item)
skipMany1 item = void (many1 item)

-- | Any number of items, or at least one, with a separator between them or after each.
sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP separator -> ReadP [a]
sepBy item separator = option [] (sepBy1 item separator)
sepBy1 item separator = liftM2 (:) item (many (separator *> item))
endBy item separator = many (item <* separator)
endBy1 item separator = many1 (item <* separator)

-- | 'chainl1' and 'chainr1' with a value for no items.
chainl, chainr :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainl item operator none = option none (chainl1 item operator)
chainr item operator none = option none (chainr1 item operator)

-- | Items joined by operators that associate to the left, or to the right.
chainl1, chainr1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainl1 item operator = item >>= extend
  where
    extend left = option left (operator <*> pure left <*> item >>= extend)
chainr1 item operator = item >>= \left -> option left (operator <*> pure left <*> chainr1 item operator)

-- | Items up to the first place where the ending succeeds.
manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill item end = ([] <$ end) <++ liftM2 (:) item (manyTill item end)
