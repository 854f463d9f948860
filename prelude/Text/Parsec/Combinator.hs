-- | Ways to combine parsers of any tokens.
module Text.Parsec.Combinator
  ( choice, count, between, option, optionMaybe, optional, many1, skipMany1, manyTill, notFollowedBy, lookAhead
  , anyToken, eof, sepBy, sepBy1, endBy, endBy1, sepEndBy, sepEndBy1, chainl, chainl1, chainr, chainr1
  , parserTrace, parserTraced
  ) where

import Control.Monad (liftM2, replicateM, void)
import Debug.Trace (traceM)
import Text.Parsec.Prim

-- | The first parser that succeeds or consumes input.
choice :: Stream s m t => [ParsecT s u m a] -> ParsecT s u m a
choice = foldr (<|>) parserZero

-- | Exactly that many items.
count :: Stream s m t => Int -> ParsecT s u m a -> ParsecT s u m [a]
count = replicateM

-- | An item between an opening and a closing.
between :: Stream s m t => ParsecT s u m open -> ParsecT s u m close -> ParsecT s u m a -> ParsecT s u m a
between open close item = open *> item <* close

-- | An item, or else the given value.
option :: Stream s m t => a -> ParsecT s u m a -> ParsecT s u m a
option absent item = item <|> pure absent

-- | An item, if there is one.
optionMaybe :: Stream s m t => ParsecT s u m a -> ParsecT s u m (Maybe a)
optionMaybe item = option Nothing (Just <$> item)

-- | Skips at most one item, or at least one.
optional, skipMany1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m ()
optional item = option () (void item)
skipMany1 item = item *> skipMany item

-- | At least one item.
many1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m [a]
many1 item = liftM2 (:) item (many item)

-- | Items until the ending succeeds.
manyTill :: Stream s m t => ParsecT s u m a -> ParsecT s u m end -> ParsecT s u m [a]
manyTill item end = [] <$ end <|> liftM2 (:) item (manyTill item end)

-- | Succeeds, consuming nothing, only if the parser fails.
notFollowedBy :: (Stream s m t, Show a) => ParsecT s u m a -> ParsecT s u m ()
notFollowedBy item = try (option () (try item >>= unexpected . show))

-- | Any token.
anyToken :: (Stream s m t, Show t) => ParsecT s u m t
anyToken = tokenPrim show (\here _ _ -> here) Just

-- | The end of the input.
eof :: (Stream s m t, Show t) => ParsecT s u m ()
eof = notFollowedBy anyToken <?> "end of input"

-- | Any number of items, or at least one, with a separator between them, after each, or either.
sepBy, sepBy1, endBy, endBy1, sepEndBy, sepEndBy1
  :: Stream s m t => ParsecT s u m a -> ParsecT s u m separator -> ParsecT s u m [a]
sepBy item separator = option [] (sepBy1 item separator)
sepBy1 item separator = liftM2 (:) item (many (separator *> item))
endBy item separator = many (item <* separator)
endBy1 item separator = many1 (item <* separator)
sepEndBy item separator = option [] (sepEndBy1 item separator)
sepEndBy1 item separator = liftM2 (:) item (option [] (separator *> sepEndBy item separator))

-- | 'chainl1' and 'chainr1' with a value for no items.
chainl, chainr :: Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> a -> ParsecT s u m a
chainl item operator none = option none (chainl1 item operator)
chainr item operator none = option none (chainr1 item operator)

-- | Items joined by operators that associate to the left, or to the right.
chainl1, chainr1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> ParsecT s u m a
chainl1 item operator = item >>= extend
  where
    extend left = option left (operator <*> pure left <*> item >>= extend)
chainr1 item operator = item >>= \left -> option left (operator <*> pure left <*> chainr1 item operator)

-- | Writes a label and the rest of the input, if there is any, to standard error.
parserTrace :: (Show t, Stream s m t) => String -> ParsecT s u m ()
parserTrace name = option () $ try $ do
  rest <- many1 anyToken
  traceM (name ++ ": " ++ show rest)
  fail name

-- | 'parserTrace' before a parser, and a line if that fails without consuming input.
parserTraced :: (Stream s m t, Show t) => String -> ParsecT s u m a -> ParsecT s u m a
parserTraced name parser =
  parserTrace name *> (parser <|> (getInput >>= \_ -> traceM (name ++ " backtracked") *> fail name))
