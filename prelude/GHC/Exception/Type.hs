-- | The class of exceptions, and those of arithmetic.
module GHC.Exception.Type
  ( Exception (toException, fromException, displayException), SomeException (..), ArithException (..)
  , divZeroException, overflowException, underflowException, ratioZeroDenomException
  ) where

import Control.Exception

-- | Four of them, ready to throw.
divZeroException, overflowException, underflowException, ratioZeroDenomException :: SomeException
divZeroException = toException DivideByZero
overflowException = toException Overflow
underflowException = toException Underflow
ratioZeroDenomException = toException RatioZeroDenominator
