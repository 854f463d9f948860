-- | The standard exceptions that only a program itself throws, so that most never load them.
module Naira.Internal.Faults
  ( TypeError (..), NestedAtomically (..), BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), Deadlock (..)
  , CompactionFailed (..), FixIOException (..)
  ) where

import Naira.Internal.Throw (Exception)

-- | A type error that was put off until run time.
newtype TypeError = TypeError String

instance Show TypeError where show (TypeError message) = message
instance Exception TypeError

-- | A transaction inside another.
data NestedAtomically = NestedAtomically

instance Show NestedAtomically where show _ = "Control.Concurrent.STM.atomically was nested"
instance Exception NestedAtomically

-- | A wait for a variable that no other thread has.
data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar

instance Show BlockedIndefinitelyOnMVar where show _ = "thread blocked indefinitely in an MVar operation"
instance Exception BlockedIndefinitelyOnMVar

-- | A transaction that waits for variables that no other thread has.
data BlockedIndefinitelyOnSTM = BlockedIndefinitelyOnSTM

instance Show BlockedIndefinitelyOnSTM where show _ = "thread blocked indefinitely in an STM transaction"
instance Exception BlockedIndefinitelyOnSTM

-- | No thread can run.
data Deadlock = Deadlock

instance Show Deadlock where show _ = "<<deadlock>>"
instance Exception Deadlock

-- | A value could not be put in a compact region.
newtype CompactionFailed = CompactionFailed String

instance Show CompactionFailed where show (CompactionFailed why) = "compaction failed: " ++ why
instance Exception CompactionFailed

-- | The action of @fixIO@ demanded its own result.
data FixIOException = FixIOException

instance Show FixIOException where show _ = "cyclic evaluation in fixIO"
instance Exception FixIOException
