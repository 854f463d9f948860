-- | Addresses of memory that is freed when nothing refers to it any more.
module Naira.Internal.ForeignPtr
  ( ForeignPtr (..), ForeignPtrContents (..), Finalizers (..), Pinned, FinalizerPtr, FinalizerEnvPtr
  , newForeignPtr_, newConcForeignPtr, mallocForeignPtr, mallocForeignPtrBytes, mallocForeignPtrAlignedBytes
  , mallocPlainForeignPtr, mallocPlainForeignPtrBytes, mallocPlainForeignPtrAlignedBytes
  , addForeignPtrFinalizer, addForeignPtrFinalizerEnv, addForeignPtrConcFinalizer, finalizeForeignPtr
  , withForeignPtr, unsafeWithForeignPtr, touchForeignPtr, unsafeForeignPtrToPtr, castForeignPtr, plusForeignPtr
  ) where

import Control.Monad (void)
import Foreign.Storable
import Naira.Internal.Address
import Naira.Internal.IORef
import Naira.Internal.Ptr
import Naira.Internal.Weak (mkWeak, touch)

-- | An address, with what keeps its memory alive. On another PE it keeps the original alive.
data ForeignPtr a = ForeignPtr !(Ptr a) ForeignPtrContents

-- | What owns the memory.
data ForeignPtrContents
  = -- | C does.
    PlainForeignPtr !(IORef Finalizers)
  | -- | Nothing does, since it lasts for ever.
    FinalPtr
  | -- | The collector does.
    MallocPtr !Pinned !(IORef Finalizers)
  | -- | The same, and there can be no finalisers.
    PlainPtr !Pinned

-- | The newest comes first.
data Finalizers = NoFinalizers | CFinalizers [IO ()] | HaskellFinalizers [IO ()]

-- | A mutable byte array that never moves.
data Pinned

-- | A C function that frees memory.
type FinalizerPtr a = FunPtr (Ptr a -> IO ())

-- | The same, with another argument before the address.
type FinalizerEnvPtr env a = FunPtr (Ptr env -> Ptr a -> IO ())

instance Eq (ForeignPtr a) where
  a == b = unsafeForeignPtrToPtr a == unsafeForeignPtrToPtr b

instance Ord (ForeignPtr a) where
  compare a b = compare (unsafeForeignPtrToPtr a) (unsafeForeignPtrToPtr b)

instance Show (ForeignPtr a) where
  showsPrec context = showsPrec context . unsafeForeignPtrToPtr

foreign import prim "bytes_new_pinned" newPinned :: Int -> IO Pinned
foreign import prim "bytes_address" pinnedAddress :: Pinned -> IO Int
foreign import prim "keep_alive" keepAlive :: a -> IO b -> IO b
foreign import prim "finaliser_new" newFinaliser :: Int -> Int -> Int -> Int -> IO Int
foreign import prim "finaliser_run" runFinaliser :: Int -> IO ()

-- | For memory that has no finaliser yet.
newForeignPtr_ :: Ptr a -> IO (ForeignPtr a)
newForeignPtr_ pointer = ForeignPtr pointer . PlainForeignPtr <$> newIORef NoFinalizers

-- | For memory that a Haskell action frees.
newConcForeignPtr :: Ptr a -> IO () -> IO (ForeignPtr a)
newConcForeignPtr pointer action = newForeignPtr_ pointer >>= \owned -> owned <$ addForeignPtrConcFinalizer owned action

allocate :: String -> (Pinned -> IO ForeignPtrContents) -> Int -> Int -> IO (ForeignPtr a)
allocate name own size multiple
  | size < 0 = errorWithoutStackTrace (name ++ ": size must be >= 0")
  | multiple <= 16 = place size id
  | otherwise = place (size + multiple) (`alignPtr` multiple)
  where
    place room align = do
      block <- newPinned room
      pointer <- pinnedAddress block >>= fromMachine
      contents <- own block
      return $! ForeignPtr (align pointer) contents
{-# INLINE allocate #-}

finalisable, plain :: Pinned -> IO ForeignPtrContents
finalisable block = newIORef NoFinalizers >>= \finalizers -> return $! MallocPtr block finalizers
plain block = return $! PlainPtr block

-- | Room for one value, which the collector frees.
mallocForeignPtr :: forall a. Storable a => IO (ForeignPtr a)
mallocForeignPtr = allocate "mallocForeignPtr" finalisable (sizeOf (undefined :: a)) (alignment (undefined :: a))

-- | So many bytes, which the collector frees.
mallocForeignPtrBytes :: Int -> IO (ForeignPtr a)
mallocForeignPtrBytes size = allocate "mallocForeignPtrBytes" finalisable size 1

-- | The same, at an address that is a multiple of the second number.
mallocForeignPtrAlignedBytes :: Int -> Int -> IO (ForeignPtr a)
mallocForeignPtrAlignedBytes = allocate "mallocForeignPtrAlignedBytes" finalisable

-- | 'mallocForeignPtr', for memory that will have no finaliser.
mallocPlainForeignPtr :: forall a. Storable a => IO (ForeignPtr a)
mallocPlainForeignPtr = allocate "mallocForeignPtr" plain (sizeOf (undefined :: a)) (alignment (undefined :: a))

-- | 'mallocForeignPtrBytes', for memory that will have no finaliser.
mallocPlainForeignPtrBytes :: Int -> IO (ForeignPtr a)
mallocPlainForeignPtrBytes size = allocate "mallocPlainForeignPtrBytes" plain size 1

-- | 'mallocForeignPtrAlignedBytes', for memory that will have no finaliser.
mallocPlainForeignPtrAlignedBytes :: Int -> Int -> IO (ForeignPtr a)
mallocPlainForeignPtrAlignedBytes = allocate "mallocPlainForeignPtrAlignedBytes" plain

-- | Has a C function called when the memory becomes garbage, or else when the program ends. The newest is called first.
addForeignPtrFinalizer :: FinalizerPtr a -> ForeignPtr a -> IO ()
addForeignPtrFinalizer (FunPtr function) = addCFinalizer function Nothing

-- | The same, with another argument.
addForeignPtrFinalizerEnv :: FinalizerEnvPtr env a -> Ptr env -> ForeignPtr a -> IO ()
addForeignPtrFinalizerEnv (FunPtr function) = addCFinalizer function . Just

addCFinalizer :: Ptr f -> Maybe (Ptr env) -> ForeignPtr a -> IO ()
addCFinalizer function environment owned@(ForeignPtr pointer _) = changeFinalizers owned add
  where
    add (HaskellFinalizers _) = mixed
    add old = do
      code <- machineAddress function
      first <- maybe (return 0) machineAddress environment
      number <- machineAddress pointer >>= newFinaliser code (length environment) first
      return (CFinalizers (runFinaliser number : actions old))

-- | Has an action run when the memory becomes garbage. It may never run, and cannot be mixed with C finalisers.
addForeignPtrConcFinalizer :: ForeignPtr a -> IO () -> IO ()
addForeignPtrConcFinalizer owned action = changeFinalizers owned add
  where
    add (CFinalizers _) = mixed
    add old = return (HaskellFinalizers (action : actions old))

mixed :: IO a
mixed = errorWithoutStackTrace "GHC.ForeignPtr: attempt to mix Haskell and C finalizers in the same ForeignPtr"

actions :: Finalizers -> [IO ()]
actions finalizers = case finalizers of
  NoFinalizers -> []
  CFinalizers all' -> all'
  HaskellFinalizers all' -> all'

finalizersOf :: ForeignPtrContents -> Maybe (IORef Finalizers)
finalizersOf contents = case contents of
  PlainForeignPtr finalizers -> Just finalizers
  MallocPtr _ finalizers -> Just finalizers
  _ -> Nothing

changeFinalizers :: ForeignPtr a -> (Finalizers -> IO Finalizers) -> IO ()
changeFinalizers owned@(ForeignPtr _ contents) change = case finalizersOf contents of
  Nothing -> errorWithoutStackTrace "GHC.ForeignPtr: attempt to add a finalizer to a plain pointer or a final pointer"
  Just finalizers -> do
    old <- readIORef finalizers
    change old >>= writeIORef finalizers
    case old of
      NoFinalizers -> void (mkWeak finalizers () (Just (finalizeForeignPtr owned)))
      _ -> return ()

-- | Runs the finalisers now.
finalizeForeignPtr :: ForeignPtr a -> IO ()
finalizeForeignPtr (ForeignPtr _ contents) = mapM_ finalize (finalizersOf contents)
  where
    finalize finalizers = do
      pending <- readIORef finalizers
      writeIORef finalizers NoFinalizers
      keepAlive contents (sequence_ (actions pending))

-- | Gives the address to an action, and keeps the memory alive until that ends.
withForeignPtr :: ForeignPtr a -> (Ptr a -> IO b) -> IO b
withForeignPtr (ForeignPtr pointer contents) use = keepAlive contents (use pointer)
{-# INLINE withForeignPtr #-}

-- | A faster 'withForeignPtr', for an action that is sure to return.
unsafeWithForeignPtr :: ForeignPtr a -> (Ptr a -> IO b) -> IO b
unsafeWithForeignPtr owned use = use (unsafeForeignPtrToPtr owned) <* touchForeignPtr owned
{-# INLINE unsafeWithForeignPtr #-}

-- | Keeps the memory alive until this point.
touchForeignPtr :: ForeignPtr a -> IO ()
touchForeignPtr (ForeignPtr _ contents) = touch contents

-- | The address, which does not keep the memory alive.
unsafeForeignPtrToPtr :: ForeignPtr a -> Ptr a
unsafeForeignPtrToPtr (ForeignPtr pointer _) = pointer

-- | The same memory, at another type.
castForeignPtr :: ForeignPtr a -> ForeignPtr b
castForeignPtr (ForeignPtr pointer contents) = ForeignPtr (castPtr pointer) contents

-- | An address so many bytes further on in the same memory.
plusForeignPtr :: ForeignPtr a -> Int -> ForeignPtr b
plusForeignPtr (ForeignPtr pointer contents) bytes = ForeignPtr (pointer `plusPtr` bytes) contents
