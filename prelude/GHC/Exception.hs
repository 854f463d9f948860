-- | Throwing exceptions from pure code.
module GHC.Exception
  ( module GHC.Exception.Type, throw, ErrorCall (..), errorCallException, errorCallWithCallStackException
  , CallStack, SrcLoc (..), fromCallSiteList, getCallStack, prettyCallStack, prettyCallStackLines, prettySrcLoc
  ) where

import Control.Exception (ErrorCall (..), throw)
import GHC.Exception.Type
import GHC.Stack

-- | What 'errorWithoutStackTrace' throws.
errorCallException :: String -> SomeException
errorCallException = toException . ErrorCall

-- | What 'error' throws.
errorCallWithCallStackException :: String -> CallStack -> SomeException
errorCallWithCallStackException message = toException . ErrorCallWithLocation message . prettyCallStack

-- | The lines of 'prettyCallStack'.
prettyCallStackLines :: CallStack -> [String]
prettyCallStackLines = lines . prettyCallStack
