{-# LANGUAGE CPP #-}

-- | Addresses, and the rank whose memory each is in. See the note "addresses across ranks" in the runtime.
--
-- In a program that is not built for MPI all memory is at hand, and nothing is left of these tests.
module Naira.Internal.Address (Ptr (..), FunPtr (..), machineAddress, fromMachine, locally, peekPurely) where

import Naira.Internal.Throw
import Naira.Internal.Unsafe (runIO, unsafePerformIO)

-- | The address of a value of type @a@, outside the collector's care.
newtype Ptr a = Ptr Int
  deriving (Eq)

-- | The address of a C function of type @a@.
newtype FunPtr a = FunPtr (Ptr a)
  deriving (Eq)

-- | The address as the machine has it. It throws if the memory is another rank's.
machineAddress :: Ptr a -> IO Int
{-# INLINE machineAddress #-}

-- | An address that this rank's machine has given.
fromMachine :: Int -> IO (Ptr a)
{-# INLINE fromMachine #-}

-- | Runs an action that has no effect beyond the memory that it allocates, on the PE that demands its result. If it
-- turns out to need the memory of another rank, it starts again on the first PE.
locally :: IO a -> a
{-# INLINE locally #-}

-- | 'locally', for an action that only reads at that address.
peekPurely :: Ptr p -> IO a -> a
{-# INLINE peekPurely #-}

#ifdef __NAIRA_RANKS__

foreign import prim "address_is_here" isHere :: Ptr a -> IO Bool
foreign import prim "address_add_rank" addRank :: Int -> IO (Ptr a)
foreign import prim "address_remove_rank" removeRank :: Ptr a -> IO Int

data Elsewhere = Elsewhere

instance Show Elsewhere where
  show _ = "a Ptr was used on a rank that does not hold its memory"

instance Exception Elsewhere

machineAddress pointer = isHere pointer >>= \here -> if here then removeRank pointer else throw Elsewhere

fromMachine = addRank

locally action = runIO (action `catch` \Elsewhere -> return (unsafePerformIO action))

peekPurely pointer action = runIO (isHere pointer >>= \here -> if here then action else return (unsafePerformIO action))

#else

machineAddress (Ptr address) = return address

fromMachine address = return (Ptr address)

locally = runIO

peekPurely _ = runIO

#endif
