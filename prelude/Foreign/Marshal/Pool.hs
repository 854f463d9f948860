-- | Blocks of memory that are all freed together.
module Foreign.Marshal.Pool
  ( Pool, newPool, freePool, withPool
  , pooledMalloc, pooledMallocBytes, pooledRealloc, pooledReallocBytes, pooledMallocArray, pooledMallocArray0
  , pooledReallocArray, pooledReallocArray0, pooledNew, pooledNewArray, pooledNewArray0
  ) where

import Control.Exception (bracket)
import Data.IORef
import Data.List (delete)
import Foreign.Marshal.Alloc
import Foreign.Marshal.Array
import Foreign.Marshal.Utils (new)
import Foreign.Storable (Storable)
import Naira.Internal.Ptr (Ptr, castPtr)

-- | Owns the blocks that are allocated in it.
newtype Pool = Pool (IORef [Ptr ()])

-- | An empty pool.
newPool :: IO Pool
newPool = Pool <$> newIORef []

-- | Frees every block.
freePool :: Pool -> IO ()
freePool (Pool blocks) = readIORef blocks >>= \all' -> writeIORef blocks [] >> mapM_ free all'

-- | A pool for the time of an action.
withPool :: (Pool -> IO b) -> IO b
withPool = bracket newPool freePool

adopt :: Pool -> IO (Ptr a) -> IO (Ptr a)
adopt (Pool blocks) allocate = allocate >>= \block -> block <$ modifyIORef' blocks (castPtr block :)

replace :: Pool -> Ptr a -> IO (Ptr a) -> IO (Ptr a)
replace pool@(Pool blocks) old resize = adopt pool (resize <* modifyIORef' blocks (delete (castPtr old)))

-- | 'malloc' in a pool.
pooledMalloc :: Storable a => Pool -> IO (Ptr a)
pooledMalloc pool = adopt pool malloc

-- | 'mallocBytes' in a pool.
pooledMallocBytes :: Pool -> Int -> IO (Ptr a)
pooledMallocBytes pool = adopt pool . mallocBytes

-- | 'mallocArray' in a pool.
pooledMallocArray :: Storable a => Pool -> Int -> IO (Ptr a)
pooledMallocArray pool = adopt pool . mallocArray

-- | 'mallocArray0' in a pool.
pooledMallocArray0 :: Storable a => Pool -> Int -> IO (Ptr a)
pooledMallocArray0 pool = adopt pool . mallocArray0

-- | 'realloc' in a pool.
pooledRealloc :: Storable a => Pool -> Ptr a -> IO (Ptr a)
pooledRealloc pool old = replace pool old (realloc old)

-- | 'reallocBytes' in a pool.
pooledReallocBytes :: Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocBytes pool old = replace pool old . reallocBytes old

-- | 'reallocArray' in a pool.
pooledReallocArray :: Storable a => Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocArray pool old = replace pool old . reallocArray old

-- | 'reallocArray0' in a pool.
pooledReallocArray0 :: Storable a => Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocArray0 pool old = replace pool old . reallocArray0 old

-- | 'new' in a pool.
pooledNew :: Storable a => Pool -> a -> IO (Ptr a)
pooledNew pool = adopt pool . new

-- | 'newArray' in a pool.
pooledNewArray :: Storable a => Pool -> [a] -> IO (Ptr a)
pooledNewArray pool = adopt pool . newArray

-- | 'newArray0' in a pool.
pooledNewArray0 :: Storable a => Pool -> a -> [a] -> IO (Ptr a)
pooledNewArray0 pool marker = adopt pool . newArray0 marker
