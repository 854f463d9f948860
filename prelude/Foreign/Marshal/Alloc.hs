-- | Blocks of memory from the C heap.
module Foreign.Marshal.Alloc
  ( alloca, allocaBytes, allocaBytesAligned, malloc, mallocBytes, calloc, callocBytes, realloc, reallocBytes
  , free, finalizerFree
  ) where

import Control.Exception (finally)
import Foreign.Storable
import Naira.Internal.IOError (IOErrorType (ResourceExhausted))
import Naira.Internal.Ptr
import System.IO.Error (ioeSetErrorString, mkIOError)

foreign import ccall unsafe "malloc" cMalloc :: Int -> IO (Ptr a)
foreign import ccall unsafe "calloc" cCalloc :: Int -> Int -> IO (Ptr a)
foreign import ccall unsafe "realloc" cRealloc :: Ptr a -> Int -> IO (Ptr b)

-- | Frees what 'malloc' or one of its like gave.
foreign import ccall unsafe "free" free :: Ptr a -> IO ()

-- | 'free', as the finaliser of a @ForeignPtr@.
foreign import ccall unsafe "&free" finalizerFree :: FunPtr (Ptr a -> IO ())

orExhausted :: String -> IO (Ptr a) -> IO (Ptr a)
orExhausted location allocate =
  allocate >>= \pointer -> if pointer == nullPtr then exhausted location else return pointer
{-# INLINE orExhausted #-}

exhausted :: String -> IO a
exhausted location = ioError (mkIOError ResourceExhausted location Nothing Nothing `ioeSetErrorString` "out of memory")

-- | Room for one value.
malloc :: forall a. Storable a => IO (Ptr a)
malloc = mallocBytes (sizeOf (undefined :: a))

-- | A block of so many bytes.
mallocBytes :: Int -> IO (Ptr a)
mallocBytes size = orExhausted "malloc" (cMalloc size)

-- | Room for one value, filled with zeros.
calloc :: forall a. Storable a => IO (Ptr a)
calloc = callocBytes (sizeOf (undefined :: a))

-- | A block of so many zero bytes.
callocBytes :: Int -> IO (Ptr a)
callocBytes size = orExhausted "calloc" (cCalloc 1 size)

-- | Resizes a block to hold one value of another type. It may move.
realloc :: forall a b. Storable b => Ptr a -> IO (Ptr b)
realloc pointer = orExhausted "realloc" (cRealloc pointer (sizeOf (undefined :: b)))

-- | Resizes a block, which may move. A size of 0 frees it, and gives null.
reallocBytes :: Ptr a -> Int -> IO (Ptr a)
reallocBytes pointer 0 = nullPtr <$ free pointer
reallocBytes pointer size = orExhausted "realloc" (cRealloc pointer size)

-- | Room for one value, for the time of an action.
alloca :: forall a b. Storable a => (Ptr a -> IO b) -> IO b
alloca = allocaBytesAligned (sizeOf (undefined :: a)) (alignment (undefined :: a))

-- | A block of so many bytes, for the time of an action.
allocaBytes :: Int -> (Ptr a -> IO b) -> IO b
allocaBytes size use = mallocBytes size >>= \pointer -> use pointer `finally` free pointer

-- | The same, at an address that is a multiple of the second number.
allocaBytesAligned :: Int -> Int -> (Ptr a -> IO b) -> IO b
allocaBytesAligned size multiple use
  | multiple <= 16 = allocaBytes size use
  | otherwise = allocaBytes (if size < 0 then size else size + multiple) (\block -> use (alignPtr block multiple))
