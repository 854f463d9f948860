-- | The core of the Parsec combinators, for input that is a list.
module Text.ParserCombinators.Parsec.Prim
  ( Parser, GenParser, runParser, parse, parseFromFile, parseTest
  , (<|>), (<?>), label, try, lookAhead, pzero, unexpected, many, skipMany, token, tokens, tokenPrim
  , getState, setState, updateState, getPosition, setPosition, getInput, setInput
  ) where

import Control.Applicative (Alternative)
import qualified Control.Applicative as Applicative
import Control.Monad (MonadPlus, ap, liftM, void)
import Text.ParserCombinators.Parsec.Error
import Text.ParserCombinators.Parsec.Pos

infix 0 <?>
infixr 1 <|>

-- | A parser of characters with no state.
type Parser = GenParser Char ()

-- | A parser of tokens, with a state of the user's. An alternative is tried only if no input was consumed.
newtype GenParser token user a = Parser (State token user -> Reply token user a)

data State token user = State { input :: [token], position :: !SourcePos, userState :: !user }

-- The Bool says whether input was consumed. A success keeps what else could have come next, for a later failure.
data Reply token user a = Ok !Bool a !(State token user) ParseError | Failed !Bool ParseError

run :: GenParser token user a -> State token user -> Reply token user a
run (Parser parser) = parser

succeed :: a -> State token user -> Reply token user a
succeed a state = Ok False a state (newErrorUnknown (position state))

failWith :: Message -> State token user -> Reply token user a
failWith message state = Failed False (newErrorMessage message (position state))

-- Accounts for a step that came before, or an alternative that did.
following :: Bool -> ParseError -> Reply token user a -> Reply token user a
following consumed earlier reply = case reply of
  Ok False a state problem -> Ok consumed a state (mergeError earlier problem)
  Failed False problem -> Failed consumed (mergeError earlier problem)
  _ -> reply

instance Functor (GenParser token user) where
  fmap = liftM

instance Applicative (GenParser token user) where
  pure a = Parser (succeed a)
  (<*>) = ap

instance Monad (GenParser token user) where
  parser >>= next = Parser $ \state -> case run parser state of
    Ok consumed a state' problem -> following consumed problem (run (next a) state')
    Failed consumed problem -> Failed consumed problem

instance MonadFail (GenParser token user) where
  fail message = Parser (failWith (Message message))

instance Alternative (GenParser token user) where
  empty = pzero
  (<|>) = (<|>)

instance MonadPlus (GenParser token user)

-- | Runs a parser from a state, on a named input.
runParser :: GenParser token user a -> user -> SourceName -> [token] -> Either ParseError a
runParser parser user name text = case run parser (State text (initialPos name) user) of
  Ok _ a _ _ -> Right a
  Failed _ problem -> Left problem

-- | Runs a parser with no state, on a named input.
parse :: GenParser token () a -> SourceName -> [token] -> Either ParseError a
parse parser = runParser parser ()

-- | Runs a parser on a file.
parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile parser path = parse parser path <$> readFile path

-- | Runs a parser, and prints the outcome.
parseTest :: Show a => GenParser token () a -> [token] -> IO ()
parseTest parser text = either (\problem -> putStr "parse error at " >> print problem) print (parse parser "" text)

-- | The first parser, or the second if the first fails without consuming input.
(<|>) :: GenParser token user a -> GenParser token user a -> GenParser token user a
this <|> that = Parser $ \state -> case run this state of
  Failed False problem -> following False problem (run that state)
  reply -> reply

-- | Names what a parser expects.
(<?>), label :: GenParser token user a -> String -> GenParser token user a
(<?>) = label
label parser name = Parser $ \state -> case run parser state of
  Ok False a state' problem -> Ok False a state' (if errorIsUnknown problem then problem else expecting problem)
  Failed False problem -> Failed False (expecting problem)
  reply -> reply
  where
    expecting = setErrorMessage (Expect name)

-- | A parser that consumes nothing if it fails, or nothing if it succeeds.
try, lookAhead :: GenParser token user a -> GenParser token user a
try parser = Parser $ \state -> case run parser state of
  Failed _ problem -> Failed False problem
  reply -> reply
lookAhead parser = Parser $ \state -> case run parser state of
  Ok _ a _ _ -> succeed a state
  reply -> reply

-- | Fails with no message.
pzero :: GenParser token user a
pzero = Parser (Failed False . newErrorUnknown . position)

-- | Fails, and says what was not expected.
unexpected :: String -> GenParser token user a
unexpected what = Parser (failWith (UnExpect what))

-- | Any number of items, each of which must consume input.
many :: GenParser token user a -> GenParser token user [a]
many item = Parser (go [])
  where
    go done state = case run item state of
      Ok True a state' _ -> go (a : done) state'
      Ok False _ _ _ -> errorWithoutStackTrace "Parsec: 'many' is applied to a parser that accepts an empty string"
      Failed False problem -> Ok (not (null done)) (reverse done) state problem
      Failed True problem -> Failed True problem

-- | Skips any number of items.
skipMany :: GenParser token user a -> GenParser token user ()
skipMany = void . many

-- | One token, given how to show it, where the next one is, and its meaning if it is acceptable.
tokenPrim
  :: (token -> String) -> (SourcePos -> token -> [token] -> SourcePos) -> (token -> Maybe a) -> GenParser token user a
tokenPrim describe advance accept = Parser $ \state@(State text here user) -> case text of
  [] -> failWith (SysUnExpect "") state
  next : rest -> case accept next of
    Just a -> let there = advance here next rest in Ok True a (State rest there user) (newErrorUnknown there)
    Nothing -> failWith (SysUnExpect (describe next)) state

-- | 'tokenPrim' for tokens that know their own position.
token :: (token -> String) -> (token -> SourcePos) -> (token -> Maybe a) -> GenParser token user a
token describe locate = tokenPrim describe (\_ current rest -> locate (head (rest ++ [current])))

-- | The given tokens, given how to show them and the position after them.
tokens
  :: Eq token => ([token] -> String) -> (SourcePos -> [token] -> SourcePos) -> [token] -> GenParser token user [token]
tokens describe advance wanted = Parser $ \(State text here user) ->
  let there = advance here wanted
      go consumed [] rest = Ok consumed wanted (State rest there user) (newErrorUnknown there)
      go _ (w : ws) (next : rest) | w == next = go True ws rest
      go consumed _ rest =
        let met = if null rest then "" else describe (take 1 rest)
         in Failed consumed (addErrorMessage (Expect (describe wanted)) (newErrorMessage (SysUnExpect met) here))
   in go False wanted text

inspect :: (State token user -> a) -> GenParser token user a
inspect field = Parser (\state -> succeed (field state) state)

change :: (State token user -> State token user) -> GenParser token user ()
change f = Parser (succeed () . f)

-- | The user's state.
getState :: GenParser token user user
getState = inspect userState

-- | Replaces the user's state.
setState :: user -> GenParser token user ()
setState = updateState . const

-- | Changes the user's state.
updateState :: (user -> user) -> GenParser token user ()
updateState f = change (\state -> state { userState = f (userState state) })

-- | The current position.
getPosition :: GenParser token user SourcePos
getPosition = inspect position

-- | Replaces the current position.
setPosition :: SourcePos -> GenParser token user ()
setPosition here = change (\state -> state { position = here })

-- | The rest of the input.
getInput :: GenParser token user [token]
getInput = inspect input

-- | Replaces the rest of the input.
setInput :: [token] -> GenParser token user ()
setInput text = change (\state -> state { input = text })
