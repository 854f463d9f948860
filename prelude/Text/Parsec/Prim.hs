{-# LANGUAGE FunctionalDependencies #-}

-- | The parser type of Parsec, and the combinators that need to see inside it.
--
-- A parser is given two continuations and the /pending/ error: what else could have come next since input was last
-- consumed. It counts the steps that consume, and a failure reports that count, which is how a choice tells whether
-- its first branch may be given up. So neither sequence nor choice wraps the continuation of success.
module Text.Parsec.Prim
  ( ParsecT, Parsec, Stream (..), State (..), Consumed (..), Reply (..)
    -- * Running
  , runParserT, runPT, runParser, runP, parse, parseTest, runParsecT, mkPT
    -- * Combinators
  , (<|>), (<?>), label, labels, try, lookAhead, unexpected, many, skipMany, manyAccum
  , token, tokens, tokenPrim, tokenPrimEx
    -- * The state
  , getState, putState, modifyState, setState, updateState, getPosition, setPosition, getInput, setInput
  , getParserState, setParserState, updateParserState
    -- * The instances' methods, and replies
  , parsecMap, parserReturn, parserBind, parserFail, parserZero, parserPlus
  , unknownError, sysUnExpectError, mergeErrorReply
  ) where

import Control.Applicative (Alternative, liftA2)
import qualified Control.Applicative as Applicative
import Control.Monad (MonadPlus, ap)
import Control.Monad.Cont.Class
import Control.Monad.Error.Class (MonadError (..))
import Control.Monad.Reader.Class
import Control.Monad.State.Class
import Control.Monad.Trans
import qualified Data.ByteString.Char8 as Strict
import qualified Data.ByteString.Lazy.Char8 as Lazy
import Data.Functor.Identity
import qualified Data.Text as Text
import qualified Data.Text.Lazy as LazyText
import Text.Parsec.Error
import Text.Parsec.Pos

infix 0 <?>
infixr 1 <|>

-- | A parser of a stream, with a state of the user's, over a monad.
newtype ParsecT s u m a = ParsecT
  { run :: forall r. Cursor s u -> ParseError -> (a -> Cursor s u -> ParseError -> m r) ->
    (Int -> ParseError -> m r) -> m r }

-- | A parser with no other effect.
type Parsec s u = ParsecT s u Identity

-- The input, the position, the user's state, and the count of steps that have consumed.
data Cursor s u = Cursor s !SourcePos !u !Int

-- | All that a parser knows.
data State s u = State { stateInput :: s, statePos :: !SourcePos, stateUser :: !u }

-- | Whether a parser consumed input.
data Consumed a = Consumed a | Empty !a deriving (Functor)

-- | A result with the next state and what else could have come next, or a failure.
data Reply s u a = Ok a !(State s u) ParseError | Error ParseError deriving (Functor)

-- | Inputs that give one token at a time.
class Monad m => Stream s m t | s -> t where
  uncons :: s -> m (Maybe (t, s))

instance Monad m => Stream [t] m t where
  uncons [] = return Nothing
  uncons (t : ts) = return (Just (t, ts))
  {-# INLINE uncons #-}

instance Monad m => Stream Strict.ByteString m Char where
  uncons = return . Strict.uncons
  {-# INLINE uncons #-}

instance Monad m => Stream Lazy.ByteString m Char where
  uncons = return . Lazy.uncons
  {-# INLINE uncons #-}

instance Monad m => Stream Text.Text m Char where
  uncons = return . Text.uncons
  {-# INLINE uncons #-}

instance Monad m => Stream LazyText.Text m Char where
  uncons = return . LazyText.uncons
  {-# INLINE uncons #-}

steps :: Cursor s u -> Int
steps (Cursor _ _ _ n) = n

place :: Cursor s u -> SourcePos
place (Cursor _ here _ _) = here

stateAt :: Cursor s u -> State s u
stateAt (Cursor input here user _) = State input here user

cursorAt :: State s u -> Int -> Cursor s u
cursorAt (State input here user) = Cursor input here user

-- The pending error where nothing has been tried yet.
untried :: Cursor s u -> ParseError
untried at = newErrorUnknown (place at)

instance Functor (ParsecT s u m) where
  fmap = parsecMap

instance Applicative (ParsecT s u m) where
  pure = parserReturn
  (<*>) = ap
  first *> second = first >>= \_ -> second
  first <* second = first >>= \a -> a <$ second

instance Monad (ParsecT s u m) where
  (>>=) = parserBind

instance MonadFail (ParsecT s u m) where
  fail = parserFail

instance Alternative (ParsecT s u m) where
  empty = parserZero
  (<|>) = parserPlus

instance MonadPlus (ParsecT s u m)

instance Semigroup a => Semigroup (ParsecT s u m a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ParsecT s u m a) where
  mempty = pure mempty

instance MonadTrans (ParsecT s u) where
  lift action = ParsecT (\at pending ok _ -> action >>= \a -> ok a at pending)

instance MonadIO m => MonadIO (ParsecT s u m) where
  liftIO = lift . liftIO

instance MonadState t m => MonadState t (ParsecT s u m) where
  get = lift get
  put = lift . put

instance MonadReader r m => MonadReader r (ParsecT s u m) where
  ask = lift ask
  local f parser = mkPT (local f . runParsecT parser)

instance MonadError e m => MonadError e (ParsecT s u m) where
  throwError = lift . throwError
  catchError parser handler = mkPT (\now -> runParsecT parser now `catchError` \e -> runParsecT (handler e) now)

instance MonadCont m => MonadCont (ParsecT s u m) where
  callCC f = mkPT $ \now -> callCC $ \escape ->
    runParsecT (f (\a -> mkPT (\later -> escape (Empty (return (Ok a later (unknownError later))))))) now

-- | 'fmap'.
parsecMap :: (a -> b) -> ParsecT s u m a -> ParsecT s u m b
parsecMap f parser = ParsecT (\at pending ok -> run parser at pending (\a -> ok (f a)))

-- | 'return'.
parserReturn :: a -> ParsecT s u m a
parserReturn a = ParsecT (\at pending ok _ -> ok a at pending)

-- | '>>='.
parserBind :: ParsecT s u m a -> (a -> ParsecT s u m b) -> ParsecT s u m b
parserBind parser next = ParsecT $ \at pending ok failed ->
  run parser at pending (\a later pending' -> run (next a) later pending' ok failed) failed

failWith :: (SourcePos -> ParseError) -> ParsecT s u m a
failWith problem = ParsecT (\at pending _ failed -> failed (steps at) (mergeError pending (problem (place at))))

-- | Fails with a message.
parserFail :: String -> ParsecT s u m a
parserFail message = failWith (newErrorMessage (Message message))

-- | Fails with no message.
parserZero :: ParsecT s u m a
parserZero = failWith newErrorUnknown

-- | Fails, and says what was not expected.
unexpected :: Stream s m t => String -> ParsecT s u m a
unexpected what = failWith (newErrorMessage (UnExpect what))

-- | The first parser, or the second if the first fails without consuming input.
(<|>), parserPlus :: ParsecT s u m a -> ParsecT s u m a -> ParsecT s u m a
(<|>) = parserPlus
parserPlus this that = ParsecT $ \at pending ok failed ->
  run this at pending ok (\n problem -> if n == steps at then run that at problem ok failed else failed n problem)
{-# NOINLINE parserPlus #-}

-- | Names what a parser expects.
(<?>), label :: ParsecT s u m a -> String -> ParsecT s u m a
(<?>) = label
label parser name = labels parser [name]

-- | Gives several names to what a parser expects.
labels :: ParsecT s u m a -> [String] -> ParsecT s u m a
labels parser names = ParsecT $ \at pending ok failed ->
  let !start = steps at
      passed a later own
        | steps later /= start = ok a later own
        | otherwise = ok a later (mergeError pending (if errorIsUnknown own then own else expecting names own))
   in run parser at (untried at) passed $ \n own ->
        if n /= start then failed n own else failed n (mergeError pending (expecting names own))
{-# NOINLINE labels #-}

expecting :: [String] -> ParseError -> ParseError
expecting [] problem = setErrorMessage (Expect "") problem
expecting (first : others) problem = foldr (addErrorMessage . Expect) (setErrorMessage (Expect first) problem) others

-- | A parser that consumes nothing if it fails.
try :: ParsecT s u m a -> ParsecT s u m a
try parser = ParsecT $ \at pending ok failed -> let !start = steps at in
  run parser at pending ok (\n problem -> failed start (if n == start then problem else mergeError pending problem))
{-# NOINLINE try #-}

-- | A parser that consumes nothing if it succeeds.
lookAhead :: Stream s m t => ParsecT s u m a -> ParsecT s u m a
lookAhead parser = ParsecT (\at pending ok -> run parser at pending (\a _ _ -> ok a at pending))

-- | Any number of items, each of which must consume input.
many :: ParsecT s u m a -> ParsecT s u m [a]
many item = reverse <$> manyAccum (:) item
{-# NOINLINE many #-}

-- | Skips any number of items.
skipMany :: ParsecT s u m a -> ParsecT s u m ()
skipMany item = repeatedly (\_ _ next -> next ()) () item
{-# NOINLINE skipMany #-}

-- | Any number of items, each combined with the result for those before it.
manyAccum :: (a -> [a] -> [a]) -> ParsecT s u m a -> ParsecT s u m [a]
manyAccum add = repeatedly (\a done next -> next (add a done)) []
{-# INLINE manyAccum #-}

repeatedly :: (forall r. a -> b -> (b -> r) -> r) -> b -> ParsecT s u m a -> ParsecT s u m b
repeatedly add none item = ParsecT $ \start pending ok failed ->
  let go done at before = run item at before
        (\a later _ -> if steps later == steps at then endless else add a done (\more -> go more later (untried later)))
        (\n problem -> if n == steps at then ok done at problem else failed n problem)
   in go none start pending
{-# INLINE repeatedly #-}

endless :: a
endless = errorWithoutStackTrace
  "Text.ParserCombinators.Parsec.Prim.many: combinator 'many' is applied to a parser that accepts an empty string."
{-# NOINLINE endless #-}

-- | One token, given how to show it, where the next one is, and its meaning if it is acceptable.
tokenPrim :: Stream s m t => (t -> String) -> (SourcePos -> t -> s -> SourcePos) -> (t -> Maybe a) -> ParsecT s u m a
tokenPrim describe advance = tokenPrimEx describe advance Nothing
{-# INLINE tokenPrim #-}

-- | 'tokenPrim' that may also change the user's state.
tokenPrimEx
  :: Stream s m t
  => (t -> String) -> (SourcePos -> t -> s -> SourcePos) -> Maybe (SourcePos -> t -> s -> u -> u) -> (t -> Maybe a)
  -> ParsecT s u m a
tokenPrimEx describe advance change accept = ParsecT $ \(Cursor input here user n) pending ok failed ->
  let refuse met = failed n (mergeError pending (newErrorMessage (SysUnExpect met) here))
   in uncons input >>= \next -> case next of
        Nothing -> refuse ""
        Just (t, rest) -> case accept t of
          Nothing -> refuse (describe t)
          Just a ->
            let !later = Cursor rest (advance here t rest) (maybe user (\f -> f here t rest user) change) (n + 1)
             in ok a later $! untried later
{-# INLINE tokenPrimEx #-}

-- | 'tokenPrim' for tokens that know their own position.
token :: Stream s Identity t => (t -> String) -> (t -> SourcePos) -> (t -> Maybe a) -> Parsec s u a
token describe locate = tokenPrim describe (\_ current rest -> locate (maybe current fst (runIdentity (uncons rest))))

-- | The given tokens, given how to show them and the position after them.
tokens :: (Stream s m t, Eq t) => ([t] -> String) -> (SourcePos -> [t] -> SourcePos) -> [t] -> ParsecT s u m [t]
tokens _ _ [] = return []
tokens describe advance wanted = ParsecT $ \(Cursor input here user start) pending ok failed ->
  let go !n [] rest = let !later = Cursor rest (advance here wanted) user n in ok wanted later (untried later)
      go n (w : ws) rest = uncons rest >>= \next -> case next of
        Just (t, others) -> if w == t then go (n + 1) ws others else refuse n (describe [t])
        Nothing -> refuse n ""
      refuse n met =
        let problem = addErrorMessage (Expect (describe wanted)) (newErrorMessage (SysUnExpect met) here)
         in failed n (if n == start then mergeError pending problem else problem)
   in go start wanted input
{-# NOINLINE tokens #-}

-- | Runs a parser from a state of the user's, on a named input.
runParserT, runPT :: Stream s m t => ParsecT s u m a -> u -> SourceName -> s -> m (Either ParseError a)
runParserT = runPT
runPT parser user name input =
  let start = Cursor input (initialPos name) user 0
   in run parser start (untried start) (\a _ _ -> return (Right a)) (\_ problem -> return (Left problem))

-- | 'runParserT' with no other effect.
runParser, runP :: Stream s Identity t => Parsec s u a -> u -> SourceName -> s -> Either ParseError a
runParser = runP
runP parser user name input = runIdentity (runPT parser user name input)

-- | Runs a parser with no state, on a named input.
parse :: Stream s Identity t => Parsec s () a -> SourceName -> s -> Either ParseError a
parse parser = runP parser ()

-- | Runs a parser, and prints the outcome.
parseTest :: (Stream s Identity t, Show a) => Parsec s () a -> s -> IO ()
parseTest parser input = either (\problem -> putStr "parse error at " >> print problem) print (parse parser "" input)

-- | A parser as a function.
runParsecT :: Monad m => ParsecT s u m a -> State s u -> m (Consumed (m (Reply s u a)))
runParsecT parser now = run parser (cursorAt now 0) (unknownError now)
  (\a later pending -> reply (steps later) (Ok a (stateAt later) pending))
  (\n problem -> reply n (Error problem))
  where reply n outcome = return ((if n == 0 then Empty else Consumed) (return outcome))

-- | A function as a parser.
mkPT :: Monad m => (State s u -> m (Consumed (m (Reply s u a)))) -> ParsecT s u m a
mkPT step = ParsecT $ \at pending ok failed ->
  let continue n (Ok a later problem) = ok a (cursorAt later n) problem
      continue n (Error problem) = failed n problem
   in step (stateAt at) >>= \outcome -> case outcome of
        Consumed reply -> reply >>= continue (steps at + 1)
        Empty reply -> reply >>= continue (steps at) . mergeErrorReply pending

-- | A failure here, with no message.
unknownError :: State s u -> ParseError
unknownError now = newErrorUnknown (statePos now)

-- | The failure of a primitive that met this text.
sysUnExpectError :: String -> SourcePos -> Reply s u a
sysUnExpectError met here = Error (newErrorMessage (SysUnExpect met) here)

-- | Accounts for an earlier error.
mergeErrorReply :: ParseError -> Reply s u a -> Reply s u a
mergeErrorReply earlier (Ok a now problem) = Ok a now (mergeError earlier problem)
mergeErrorReply earlier (Error problem) = Error (mergeError earlier problem)

-- | Changes the whole state, and gives the new one.
updateParserState :: (State s u -> State s u) -> ParsecT s u m (State s u)
updateParserState f = ParsecT $ \at pending ok _ ->
  let new = f (stateAt at) in ok new (cursorAt new (steps at)) (mergeError pending (unknownError new))

-- | The whole state.
getParserState :: Monad m => ParsecT s u m (State s u)
getParserState = ParsecT (\at pending ok _ -> ok (stateAt at) at pending)

-- | Replaces the whole state.
setParserState :: Monad m => State s u -> ParsecT s u m (State s u)
setParserState = updateParserState . const

-- | The user's state.
getState :: Monad m => ParsecT s u m u
getState = stateUser <$> getParserState

-- | Replaces the user's state.
putState, setState :: Monad m => u -> ParsecT s u m ()
putState = modifyState . const
setState = putState

-- | Changes the user's state.
modifyState, updateState :: Monad m => (u -> u) -> ParsecT s u m ()
modifyState f = () <$ updateParserState (\now -> now { stateUser = f (stateUser now) })
updateState = modifyState

-- | The current position.
getPosition :: Monad m => ParsecT s u m SourcePos
getPosition = statePos <$> getParserState

-- | Replaces the current position.
setPosition :: Monad m => SourcePos -> ParsecT s u m ()
setPosition here = () <$ updateParserState (\now -> now { statePos = here })

-- | The rest of the input.
getInput :: Monad m => ParsecT s u m s
getInput = stateInput <$> getParserState

-- | Replaces the rest of the input.
setInput :: Monad m => s -> ParsecT s u m ()
setInput input = () <$ updateParserState (\now -> now { stateInput = input })
