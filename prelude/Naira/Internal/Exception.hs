{-# LANGUAGE NoImplicitPrelude #-}

-- | The exceptions that the libraries and compiled code throw, and the functions that earlier modules link to in
-- order to throw them.
module Naira.Internal.Exception
  ( ErrorCall (..), ArithException (..)
  , PatternMatchFail (..), NoMethodError (..), RecSelError (..), RecConError (..)
  , locatedErrorCall, raiseErrorCall, raisePatternMatchFail, raiseNoMethodError, raiseRecSelError, raiseRecConError
  , raiseDivideByZero, raiseOverflow, raiseUnderflow, raiseRatioZeroDenominator
  , failIO, orElseIO
  ) where

import Naira.Internal.Base (append)
import Naira.Internal.Classes
import Naira.Internal.IOError
import Naira.Internal.Show
import Naira.Internal.Throw
import Naira.Internal.Typeable
import Naira.Internal.Types

-- | What a handler sees of a call of @error@: its message.
newtype ErrorCall = ErrorCall String
  deriving (Eq, Ord)

-- | What @error@ throws: the message, and the place of the call.
data ErrorCallWithLocation = ErrorCallWithLocation String String

instance Show ErrorCall where
  showsPrec _ (ErrorCall message) = append message

instance Exception ErrorCall where
  fromException (SomeException e) = case cast e of
    Just (ErrorCallWithLocation message _) -> Just (ErrorCall message)
    Nothing -> cast e

instance Show ErrorCallWithLocation where
  showsPrec _ (ErrorCallWithLocation message place) rest = append message (case place of
    [] -> rest
    _ -> '\n' : append place rest)

instance Exception ErrorCallWithLocation

-- | Arithmetic that has no result.
data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  showsPrec _ e = append (case e of
    Overflow -> "arithmetic overflow"
    Underflow -> "arithmetic underflow"
    LossOfPrecision -> "loss of precision"
    DivideByZero -> "divide by zero"
    Denormal -> "denormal"
    RatioZeroDenominator -> "Ratio has zero denominator")

instance Exception ArithException

-- | No pattern matched.
newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  showsPrec _ (PatternMatchFail message) = append message

instance Exception PatternMatchFail

-- | An instance lacks a method that has no default.
newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  showsPrec _ (NoMethodError message) = append message

instance Exception NoMethodError

-- | A field was selected from a constructor without it.
newtype RecSelError = RecSelError String

instance Show RecSelError where
  showsPrec _ (RecSelError message) = append message

instance Exception RecSelError

-- | A field that a record construction left out was demanded.
newtype RecConError = RecConError String

instance Show RecConError where
  showsPrec _ (RecConError message) = append message

instance Exception RecConError

-- | What handlers see as 'ErrorCall', given the message and the text of its place, which may be empty.
locatedErrorCall :: String -> String -> SomeException
locatedErrorCall message place = toException (ErrorCallWithLocation message place)

-- | Throws what handlers see as 'ErrorCall', given the message and the text of its place, which may be empty.
raiseErrorCall :: String -> String -> a
raiseErrorCall message place = throw (ErrorCallWithLocation message place)
{-# NOINLINE raiseErrorCall #-}

-- | Throws 'PatternMatchFail' with this text.
raisePatternMatchFail :: String -> a
raisePatternMatchFail message = throw (PatternMatchFail message)
{-# NOINLINE raisePatternMatchFail #-}

-- | Throws 'NoMethodError' with this text.
raiseNoMethodError :: String -> a
raiseNoMethodError message = throw (NoMethodError message)
{-# NOINLINE raiseNoMethodError #-}

-- | Throws 'RecSelError' with this text.
raiseRecSelError :: String -> a
raiseRecSelError message = throw (RecSelError message)
{-# NOINLINE raiseRecSelError #-}

-- | Throws 'RecConError' with this text.
raiseRecConError :: String -> a
raiseRecConError message = throw (RecConError message)
{-# NOINLINE raiseRecConError #-}

-- | Throws 'DivideByZero'.
raiseDivideByZero :: () -> a
raiseDivideByZero _ = throw DivideByZero
{-# NOINLINE raiseDivideByZero #-}

-- | Throws 'Overflow'.
raiseOverflow :: () -> a
raiseOverflow _ = throw Overflow
{-# NOINLINE raiseOverflow #-}

-- | Throws 'Underflow'.
raiseUnderflow :: () -> a
raiseUnderflow _ = throw Underflow
{-# NOINLINE raiseUnderflow #-}

-- | Throws 'RatioZeroDenominator'.
raiseRatioZeroDenominator :: () -> a
raiseRatioZeroDenominator _ = throw RatioZeroDenominator
{-# NOINLINE raiseRatioZeroDenominator #-}

-- | @fail@ in 'IO'.
failIO :: String -> IO a
failIO message = ioError (userError message)
{-# NOINLINE failIO #-}

-- | Runs the second action if the first throws an 'IOError'.
orElseIO :: IO a -> IO a -> IO a
orElseIO first second = first `catch` \IOError {} -> second
