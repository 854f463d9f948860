{-# LANGUAGE NoImplicitPrelude, PatternSynonyms #-}

-- | The exceptions that the libraries and compiled code throw, and the functions that earlier modules link to in
-- order to throw them.
module Naira.Internal.Exception
  ( ErrorCall (ErrorCall, ErrorCallWithLocation), ArithException (..)
  , PatternMatchFail (..), NoMethodError (..), RecSelError (..), RecConError (..)
  , raiseErrorCall, raisePatternMatchFail, raiseNoMethodError, raiseRecSelError, raiseRecConError
  , raiseDivideByZero, raiseOverflow, raiseUnderflow, raiseRatioZeroDenominator
  , failIO, orElseIO
  ) where

import Naira.Internal.Base (append)
import Naira.Internal.Classes
import Naira.Internal.IOError
import Naira.Internal.Show
import Naira.Internal.Throw
import Naira.Internal.Types

-- | What @error@ throws: the message, and the text of its place, which may be empty.
data ErrorCall = ErrorCallWithLocation String String

-- | The message alone.
pattern ErrorCall :: String -> ErrorCall
pattern ErrorCall message <- ErrorCallWithLocation message _
  where ErrorCall message = ErrorCallWithLocation message []

instance Eq ErrorCall where
  ErrorCall a == ErrorCall b = a == b

instance Ord ErrorCall where
  compare (ErrorCall a) (ErrorCall b) = compare a b

instance Show ErrorCall where
  showsPrec _ (ErrorCallWithLocation message place) rest = append message (case place of
    [] -> rest
    _ -> '\n' : append place rest)

instance Exception ErrorCall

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

-- | Throws an 'ErrorCall', given the message and the text of its place.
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
