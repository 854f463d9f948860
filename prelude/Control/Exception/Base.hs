-- | The core of "Control.Exception".
module Control.Exception.Base (module Control.Exception, FixIOException (..), nonTermination, nestedAtomically) where

import Control.Exception hiding (Handler (..), allowInterrupt, catches, interruptible)
import Naira.Internal.Faults (FixIOException (..))

-- | Two exceptions, ready to throw.
nonTermination, nestedAtomically :: SomeException
nonTermination = toException NonTermination
nestedAtomically = toException NestedAtomically
