-- | Throwing and catching exceptions.
module Control.Exception
  ( SomeException (..), Exception (toException, fromException, displayException), IOException
  , ArithException (..), ArrayException (..), AssertionFailed (..), ErrorCall (..), NonTermination (..)
  , AsyncException (..), SomeAsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , NoMethodError (..), PatternMatchFail (..), RecConError (..), RecSelError (..), RecUpdError (..)
  , TypeError (..), NestedAtomically (..), BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), Deadlock (..)
  , AllocationLimitExceeded (..), CompactionFailed (..)
  , throw, throwIO, ioError, evaluate, assert, mapException
  , catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust
  , bracket, bracket_, bracketOnError, finally, onException
  , mask, mask_, uninterruptibleMask, uninterruptibleMask_, interruptible, allowInterrupt
  , MaskingState (..), getMaskingState
  ) where

import Naira.Internal.Exception
import Naira.Internal.Faults
import Naira.Internal.IOError (IOException)
import Naira.Internal.Throw
import Naira.Internal.TopHandler (AsyncException (..), NonTermination (..))
import Naira.Internal.Typeable (cast)
import Naira.Internal.Unsafe (runIO)

-- | A misuse of an array.
data ArrayException = IndexOutOfBounds String | UndefinedElement String
  deriving (Eq, Ord)

instance Show ArrayException where
  showsPrec _ e = case e of
    IndexOutOfBounds detail -> showString "array index out of range" . explain detail
    UndefinedElement detail -> showString "undefined array element" . explain detail
    where explain detail = if null detail then id else showString ": " . showString detail

instance Exception ArrayException

-- | The condition of an 'assert' was false.
newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  showsPrec _ (AssertionFailed message) = showString message

instance Exception AssertionFailed

-- | A field was updated in a constructor without it. Compiled code throws 'PatternMatchFail' for that.
newtype RecUpdError = RecUpdError String

instance Show RecUpdError where
  showsPrec _ (RecUpdError message) = showString message

instance Exception RecUpdError

-- | Any exception that does not come from the expression being evaluated.
data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec context (SomeAsyncException e) = showsPrec context e

-- 'AsyncException' is thrown unwrapped, which keeps this type out of programs that do not name it.
instance Exception SomeAsyncException where
  toException wrapped@(SomeAsyncException e) = case cast e of
    Just plain -> SomeException (plain :: AsyncException)
    Nothing -> SomeException wrapped
  fromException (SomeException e) = case cast e of
    Just plain -> Just (SomeAsyncException (plain :: AsyncException))
    Nothing -> cast e

-- | 'toException' for a type that counts as asynchronous.
asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException = toException . SomeAsyncException

-- | 'fromException' for a type that counts as asynchronous.
asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException thrown = fromException thrown >>= \(SomeAsyncException e) -> cast e

-- | A thread has allocated more than it was allowed.
data AllocationLimitExceeded = AllocationLimitExceeded

instance Show AllocationLimitExceeded where
  showsPrec _ _ = showString "allocation limit exceeded"

instance Exception AllocationLimitExceeded where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- | The second argument. As under @ghc -O@, the condition is not checked.
assert :: Bool -> a -> a
assert _ result = result

-- | Changes the exception that evaluation throws.
mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException change x = runIO (evaluate x `catch` (throwIO . change))

-- | A handler of any type, for 'catches'.
data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

-- | Runs the first handler whose type fits the exception.
catches :: IO a -> [Handler a] -> IO a
catches action handlers = catchAny action $ \thrown ->
  foldr (\(Handler handler) others -> maybe others handler (fromException thrown)) (throwIO thrown) handlers

-- | 'catch', for the exceptions that the function selects.
catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = action `catch` \e -> maybe (throwIO e) handler (select e)

-- | 'catch', with the handler first.
handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle = flip catch

-- | 'catchJust', with the handler first.
handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select = flip (catchJust select)

-- | The action's exception, or its result.
try :: Exception e => IO a -> IO (Either e a)
try action = (Right <$> action) `catch` (return . Left)

-- | 'try', for the exceptions that the function selects.
tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (Right <$> action) (return . Left)

-- | 'bracket', without a resource to pass.
bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = bracket before (const after) (const action)

-- | 'bracket', releasing the resource only if its use throws.
bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use = mask $ \restore ->
  acquire >>= \resource -> restore (use resource) `onException` release resource

-- | 'mask', such that not even a wait can be interrupted.
uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
uninterruptibleMask action =
  getMaskingState >>= \outer -> withMasking MaskedUninterruptible (action (withMasking outer))

-- | Masks the whole of an action.
mask_, uninterruptibleMask_ :: IO a -> IO a
mask_ action = mask (\_ -> action)
uninterruptibleMask_ = withMasking MaskedUninterruptible

-- | Unmasks an action, unless the mask is uninterruptible.
interruptible :: IO a -> IO a
interruptible action = getMaskingState >>= \state ->
  if state == MaskedInterruptible then withMasking Unmasked action else action

-- | Lets in an exception that an interruptible mask holds back.
allowInterrupt :: IO ()
allowInterrupt = interruptible (return ())
