-- | Values that differ from all others.
module Data.Unique (Unique, newUnique, hashUnique) where

import Data.IORef
import Naira.Internal.Unsafe (unsafePerformIO)

-- | Later ones are greater.
newtype Unique = Unique Int deriving (Eq, Ord)

latest :: IORef Int
latest = unsafePerformIO (newIORef 0)
{-# NOINLINE latest #-}

-- | A new value.
newUnique :: IO Unique
newUnique = atomicModifyIORef' latest (\n -> (n + 1, Unique (n + 1)))

-- | Its number, counted from 1.
hashUnique :: Unique -> Int
hashUnique (Unique n) = n
