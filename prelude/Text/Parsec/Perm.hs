-- | Parsers of parts that may come in any order. No part may accept the empty input.
module Text.Parsec.Perm (PermParser, StreamPermParser, permute, (<||>), (<$$>), (<|?>), (<$?>)) where

import Data.Functor.Identity (Identity)
import Text.Parsec.Combinator (choice)
import Text.Parsec.Prim

infixl 1 <||>, <|?>
infixl 2 <$$>, <$?>

-- | The result if no more parts come, and the parts that may come next.
data StreamPermParser s u a = Remaining (Maybe a) [Next s u a]

-- | 'StreamPermParser' for strings.
type PermParser token u a = StreamPermParser String u a

-- One part, and all the others.
data Next s u a = forall part. Next (Parsec s u part) (StreamPermParser s u (part -> a))

instance Functor (StreamPermParser s u) where
  fmap f (Remaining done nexts) = Remaining (fmap f done) [Next part (fmap (f .) others) | Next part others <- nexts]

include :: StreamPermParser s u (a -> b) -> Maybe a -> Parsec s u a -> StreamPermParser s u b
include known@(Remaining done nexts) absent new = Remaining (done <*> absent) $
  Next new known : [Next part (include (fmap flip others) absent new) | Next part others <- nexts]

-- | Starts with a function and one part.
(<$$>) :: Stream s Identity t => (a -> b) -> Parsec s u a -> StreamPermParser s u b
f <$$> part = Remaining (Just f) [] <||> part

-- | Starts with a function, and one part with its value if it is absent.
(<$?>) :: Stream s Identity t => (a -> b) -> (a, Parsec s u a) -> StreamPermParser s u b
f <$?> part = Remaining (Just f) [] <|?> part

-- | Adds a part.
(<||>) :: Stream s Identity t => StreamPermParser s u (a -> b) -> Parsec s u a -> StreamPermParser s u b
known <||> part = include known Nothing part

-- | Adds a part with its value if it is absent.
(<|?>) :: Stream s Identity t => StreamPermParser s u (a -> b) -> (a, Parsec s u a) -> StreamPermParser s u b
known <|?> (absent, part) = include known (Just absent) part

-- | Parses the parts in whichever order they come.
permute :: Stream s Identity t => StreamPermParser s u a -> Parsec s u a
permute (Remaining done nexts) =
  choice ([part >>= \x -> ($ x) <$> permute others | Next part others <- nexts] ++ [return a | Just a <- [done]])
