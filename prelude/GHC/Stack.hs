-- | Call stacks. No calls are recorded, and 'error' reports its own position only.
module GHC.Stack
  ( HasCallStack, CallStack, SrcLoc (..), callStack, withFrozenCallStack, popCallStack, prettyCallStack, prettySrcLoc
  , emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack, pushCallStack, currentCallStack, whoCreated
  , renderStack
  ) where

import Data.List (intercalate)
import GHC.Stack.Types

-- | The empty stack.
callStack :: HasCallStack => CallStack
callStack = emptyCallStack

-- | The argument.
withFrozenCallStack :: HasCallStack => a -> a
withFrozenCallStack a = a

-- | Drops the latest call, unless the stack is frozen.
popCallStack :: CallStack -> CallStack
popCallStack (PushCallStack _ _ earlier) = earlier
popCallStack calls = calls

-- | A heading and a line for each call, or nothing if there are none.
prettyCallStack :: CallStack -> String
prettyCallStack calls = case getCallStack calls of
  [] -> ""
  sites ->
    intercalate "\n  " ("CallStack (from HasCallStack):" : [f ++ ", called at " ++ prettySrcLoc at | (f, at) <- sites])

-- | The file, line and column, and the package and module.
prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package home file line column _ _) =
  intercalate ":" [file, show line, show column] ++ " in " ++ package ++ ":" ++ home

-- | The stack of cost centres, which is empty as in a program that GHC has not built for profiling.
currentCallStack :: IO [String]
currentCallStack = return []

-- | The cost centres that made a value: none.
whoCreated :: a -> IO [String]
whoCreated _ = return []

-- | A heading and a line for each cost centre.
renderStack :: [String] -> String
renderStack centres = intercalate "\n  " ("CallStack (from -prof):" : reverse centres)
