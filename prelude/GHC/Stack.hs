-- | Lets signatures mention call stacks. 'error' reports its own position only.
module GHC.Stack (HasCallStack) where

-- | A constraint that always holds.
class HasCallStack

instance HasCallStack
