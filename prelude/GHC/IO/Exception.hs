-- | The exception of input and output with its fields, and the exceptions of the runtime.
module GHC.IO.Exception
  ( module Exports, ExitCode (..), ioException, unsupportedOperation, stackOverflow, heapOverflow
  ) where

import Control.Exception (toException)
import Control.Exception as Exports
  ( AllocationLimitExceeded (..), ArrayException (..), AssertionFailed (..), AsyncException (..)
  , BlockedIndefinitelyOnMVar (..)
  , BlockedIndefinitelyOnSTM (..), CompactionFailed (..), Deadlock (..), SomeAsyncException (..)
  , asyncExceptionFromException, asyncExceptionToException )
import Naira.Internal.Faults as Exports (FixIOException (..))
import Naira.Internal.IOError as Exports (IOError, IOErrorType (..), IOException (..), ioError, userError)
import Naira.Internal.Throw (SomeException)
import System.Exit (ExitCode (..))

-- | 'ioError'.
ioException :: IOException -> IO a
ioException = ioError

-- | The error of what a device cannot do.
unsupportedOperation :: IOError
unsupportedOperation = IOError Nothing UnsupportedOperation "" "Operation is not supported" Nothing

-- | Two exceptions, ready to throw.
stackOverflow, heapOverflow :: SomeException
stackOverflow = toException StackOverflow
heapOverflow = toException HeapOverflow
