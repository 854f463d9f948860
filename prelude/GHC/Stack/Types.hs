-- | Call stacks as values.
module GHC.Stack.Types
  ( CallStack (..), HasCallStack, SrcLoc (..), emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack
  , pushCallStack
  ) where

-- | A constraint that always holds.
class HasCallStack

instance HasCallStack

-- | Calls, the latest first. A frozen stack takes no more.
data CallStack = EmptyCallStack | PushCallStack String SrcLoc CallStack | FreezeCallStack CallStack

instance Show CallStack where
  showsPrec _ = shows . getCallStack

-- | Where a call is.
data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

-- | No calls.
emptyCallStack :: CallStack
emptyCallStack = EmptyCallStack

-- | A stack that takes no more calls.
freezeCallStack :: CallStack -> CallStack
freezeCallStack = FreezeCallStack

-- | A stack of these calls.
fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = foldr pushCallStack EmptyCallStack

-- | The calls.
getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack EmptyCallStack = []
getCallStack (PushCallStack function place earlier) = (function, place) : getCallStack earlier
getCallStack (FreezeCallStack calls) = getCallStack calls

-- | Adds a call, unless the stack is frozen.
pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack _ frozen@(FreezeCallStack _) = frozen
pushCallStack (function, place) calls = PushCallStack function place calls
