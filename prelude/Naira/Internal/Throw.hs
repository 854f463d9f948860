{-# LANGUAGE NoImplicitPrelude #-}

-- | The class of exceptions, and throwing and catching them.
module Naira.Internal.Throw
  ( SomeException (..), Exception (..), Ending (..)
  , throw, throwIO, catch, catchAny, onException, bracket, finally, evaluate
  ) where

import Naira.Internal.Base
import Naira.Internal.Monad
import Naira.Internal.Show
import Naira.Internal.Typeable

-- | Any exception.
data SomeException = forall e. Exception e => SomeException e

-- | The types that can be thrown.
class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  toException = SomeException

  fromException :: SomeException -> Maybe e
  fromException (SomeException e) = cast e

  displayException :: e -> String
  displayException = show

  -- | What happens if nothing catches it. Only the libraries see this method.
  ending :: e -> Ending
  ending e = Reported 1 (showsPrec 0 e [])

-- | An exit status, or the negated number of a signal, and perhaps a message.
data Ending = Silent !Int | Reported !Int String

instance Show SomeException where
  showsPrec context (SomeException e) = showsPrec context e

instance Exception SomeException where
  toException = id
  fromException = Just
  displayException (SomeException e) = displayException e

foreign import prim "raise" raise :: SomeException -> a
foreign import prim "raise_io" raiseIO :: SomeException -> IO a

-- | Runs the handler on any exception that the action throws.
foreign import prim "catch" catchAny :: IO a -> (SomeException -> IO a) -> IO a

-- | Evaluates to weak head normal form, at this point among the actions.
foreign import prim "evaluate" evaluate :: a -> IO a

-- | Throws when it is evaluated.
throw :: Exception e => e -> a
throw e = raise (toException e)

-- | Throws when it is run.
throwIO :: Exception e => e -> IO a
throwIO e = raiseIO (toException e)

-- | Runs the handler if the action throws an exception of the handler's type.
catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = catchAny action $ \thrown -> case fromException thrown of
  Just e -> handler e
  Nothing -> raiseIO thrown

-- | Runs the second action only if the first throws, and then throws on.
onException :: IO a -> IO b -> IO a
onException action cleanup = catchAny action (\thrown -> cleanup >> raiseIO thrown)

-- | Runs the second action after the first, whether or not that throws.
finally :: IO a -> IO b -> IO a
finally action cleanup = do
  result <- action `onException` cleanup
  _ <- cleanup
  return result

-- | Acquires a resource, uses it, and releases it whether or not the use throws.
bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = acquire >>= \resource -> use resource `finally` release resource
