{-# LANGUAGE NoImplicitPrelude #-}

-- | What surrounds @main@: the exceptions that the runtime raises, and the handler of last resort.
module Naira.Internal.TopHandler
  ( ExitCode (..), AsyncException (..), NonTermination (..), Fault (..)
  , runMain, runtimeException
  ) where

import Naira.Internal.Base
import Naira.Internal.Classes
import Naira.Internal.IOError
import Naira.Internal.Monad
import Naira.Internal.Num
import Naira.Internal.Read
import Naira.Internal.Show
import Naira.Internal.Throw
import Naira.Internal.Typeable
import Naira.Internal.Types

-- | How a program ends.
data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Read, Show)

instance Exception ExitCode

-- | An exception that does not come from the expression being evaluated.
data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  showsPrec _ e = append $ case e of
    StackOverflow -> "stack overflow"
    HeapOverflow -> "heap overflow"
    ThreadKilled -> "thread killed"
    UserInterrupt -> "user interrupt"

instance Exception AsyncException

-- | A value depends on itself.
data NonTermination = NonTermination

instance Show NonTermination where
  showsPrec _ _ = append "<<loop>>"

instance Exception NonTermination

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
runMain program = (program >> return ()) `catchAny` uncaught

-- Showing an exception may throw another, which then takes its place.
uncaught :: SomeException -> IO ()
uncaught thrown = finish thrown `catchAny` uncaught
{-# NOINLINE uncaught #-}

finish :: SomeException -> IO ()
finish (SomeException e)
  | Just code <- cast e = case code of
      ExitSuccess -> exitJob 0
      ExitFailure status -> exitJob status
  | Just IOError {ioe_handle = Just (Handle 1), ioe_type = ResourceVanished} <- cast e = exitJob 0
  | otherwise = case cast e of
      Just StackOverflow -> report "stack overflow: `+RTS -K<size>' sets the limit" >> exitJob 2
      Just HeapOverflow -> report "heap exhausted: `+RTS -M<size>' sets the limit" >> exitJob 251
      Just UserInterrupt -> exitJob (negate 2)
      _ -> report (showsPrec 0 e []) >> exitJob 1
