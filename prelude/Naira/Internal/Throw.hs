{-# LANGUAGE NoImplicitPrelude #-}

-- | The class of exceptions, and throwing and catching them.
module Naira.Internal.Throw
  ( SomeException (..), Exception (..), Ending (..)
  , throw, throwIO, catch, catchAny, catchRaw, onException, bracket, finally, evaluate
  , MaskingState (..), getMaskingState, withMasking, mask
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

-- | Runs the handler on any exception that the action throws, in whichever state of masking that left.
foreign import prim "catch" catchRaw :: IO a -> (SomeException -> IO a) -> IO a

-- | Evaluates to weak head normal form, at this point among the actions.
foreign import prim "evaluate" evaluate :: a -> IO a

-- | Throws when it is evaluated.
throw :: Exception e => e -> a
throw e = raise (toException e)

-- | Throws when it is run.
throwIO :: Exception e => e -> IO a
throwIO e = raiseIO (toException e)

-- | Whether asynchronous exceptions are held back, and if so whether one may still arrive while the thread waits.
data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible deriving (Eq, Show)

foreign import prim "masking_state" maskingTag :: IO Int
foreign import prim "set_masking_state" setMaskingTag :: Int -> IO ()

-- | The state of this thread.
getMaskingState :: IO MaskingState
getMaskingState = maskingTag >>= \tag -> return $! fromTag tag

-- | Runs an action in a state. An exception leaves the state as it is, since every handler sets its own.
withMasking :: MaskingState -> IO a -> IO a
withMasking state action = do
  outer <- maskingTag
  setMaskingTag (tagOf state)
  result <- action
  setMaskingTag outer
  return result

masked :: MaskingState -> MaskingState
masked Unmasked = MaskedInterruptible
masked state = state

-- | Runs an action with asynchronous exceptions masked, and gives it a way to run a part in the outer state.
mask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask action = getMaskingState >>= \outer -> withMasking (masked outer) (action (withMasking outer))

-- | Runs the handler, masked, on any exception that the action throws.
catchAny :: IO a -> (SomeException -> IO a) -> IO a
catchAny action handler = getMaskingState >>= \outer -> catchRaw action $ \thrown -> do
  setMaskingTag (tagOf (masked outer))
  result <- handler thrown
  setMaskingTag (tagOf outer)
  return result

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
finally action cleanup = bracket (return ()) (\_ -> cleanup) (\_ -> action)

-- | Acquires a resource, uses it, and releases it whether or not the use throws. Only the use can be interrupted.
bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = mask $ \restore -> do
  resource <- acquire
  result <- restore (use resource) `onException` release resource
  _ <- release resource
  return result
