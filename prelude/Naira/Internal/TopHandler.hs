{-# LANGUAGE NoImplicitPrelude #-}

-- | What surrounds @main@: the exceptions that the runtime raises, and the handler of last resort.
module Naira.Internal.TopHandler
  ( ExitCode (..), AsyncException (..), NonTermination (..), Fault (..)
  , runMain, runtimeException
  ) where

import Naira.Internal.Base
import Naira.Internal.IOError
import Naira.Internal.Monad
import Naira.Internal.Num
import Naira.Internal.Read
import Naira.Internal.Show
import Naira.Internal.Throw

-- | How a program ends.
data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Read, Show)

instance Exception ExitCode where
  ending ExitSuccess = Silent 0
  ending (ExitFailure status) = Silent status

-- | An exception that does not come from the expression being evaluated.
data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  showsPrec _ e = append $ case e of
    StackOverflow -> "stack overflow"
    HeapOverflow -> "heap overflow"
    ThreadKilled -> "thread killed"
    UserInterrupt -> "user interrupt"

instance Exception AsyncException where
  ending e = case e of
    StackOverflow -> Reported 2 "stack overflow: `+RTS -K<size>' sets the limit"
    HeapOverflow -> Reported 251 "Heap exhausted: `+RTS -M<size>' sets the limit"
    ThreadKilled -> Reported 1 "thread killed"
    UserInterrupt -> Silent (negate 2)

-- | A value depends on itself.
data NonTermination = NonTermination

instance Show NonTermination where
  showsPrec _ _ = append "<<loop>>"

instance Exception NonTermination where
  ending _ = Reported 1 "<<loop>>"

-- | What the runtime asks to have thrown. It knows the constructors by their order.
data Fault = Loop | StackExhausted | HeapExhausted | Interrupt | FailedIO IOException

-- | The exception for a fault.
runtimeException :: Fault -> SomeException
runtimeException fault = case fault of
  Loop -> SomeException NonTermination
  StackExhausted -> SomeException StackOverflow
  HeapExhausted -> SomeException HeapOverflow
  Interrupt -> SomeException UserInterrupt
  FailedIO e -> SomeException e

foreign import prim "exit_job" exitJob :: Int -> IO a
foreign import prim "report_uncaught" report :: String -> IO ()

-- | Runs a program, and ends the job with GHC's exit status if it throws.
runMain :: IO a -> IO ()
runMain program = (program >> return ()) `catchRaw` uncaught

-- Showing an exception may throw another, which then takes its place.
uncaught :: SomeException -> IO ()
uncaught thrown = (evaluate thrown >>= finish) `catchRaw` uncaught
  where
    finish (SomeException e) = evaluate (ending e) >>= \how -> case how of
      Silent status -> exitJob status
      Reported status message -> report message >> exitJob status
{-# NOINLINE uncaught #-}
