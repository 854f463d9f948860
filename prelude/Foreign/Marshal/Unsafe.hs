-- | Pure functions that use memory inside.
module Foreign.Marshal.Unsafe (unsafeLocalState) where

import Naira.Internal.Address (locally)

-- | Runs an action whose only effects are on memory that it allocates itself. Unlike @unsafePerformIO@, it runs on the
-- PE that demands the result, unless it reads the memory of another rank.
unsafeLocalState :: IO a -> a
unsafeLocalState action = locally action
{-# NOINLINE unsafeLocalState #-}
