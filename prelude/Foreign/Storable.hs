-- | Values that can be kept in memory, laid out as in C.
module Foreign.Storable (Storable (..)) where

import Data.Complex (Complex (..))
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Ord (Down (..))
import Data.Ratio (Ratio, denominator, numerator, (%))
import Data.Word (Word16, Word32, Word64, Word8)
import Naira.Internal.Address
import Naira.Internal.Ptr
import Naira.Internal.StablePtr (StablePtr)

-- | An instance defines 'sizeOf', 'alignment', one way to read and one way to write.
class Storable a where
  -- | The bytes that a value takes. The argument is not evaluated.
  sizeOf :: a -> Int

  -- | The number that a value's address must be a multiple of. The argument is not evaluated.
  alignment :: a -> Int

  -- | Reads an element of an array.
  peekElemOff :: Ptr a -> Int -> IO a
  peekElemOff pointer index = peekByteOff pointer (index * sizeOf (undefined :: a))
  {-# INLINE peekElemOff #-}

  -- | Writes an element of an array.
  pokeElemOff :: Ptr a -> Int -> a -> IO ()
  pokeElemOff pointer index x = pokeByteOff pointer (index * sizeOf x) x
  {-# INLINE pokeElemOff #-}

  -- | Reads so many bytes further on.
  peekByteOff :: Ptr b -> Int -> IO a
  peekByteOff pointer offset = peek (pointer `plusPtr` offset)
  {-# INLINE peekByteOff #-}

  -- | Writes so many bytes further on.
  pokeByteOff :: Ptr b -> Int -> a -> IO ()
  pokeByteOff pointer offset x = poke (pointer `plusPtr` offset) x
  {-# INLINE pokeByteOff #-}

  -- | Reads a value.
  peek :: Ptr a -> IO a
  peek pointer = peekElemOff pointer 0
  {-# INLINE peek #-}

  -- | Writes a value.
  poke :: Ptr a -> a -> IO ()
  poke pointer x = pokeElemOff pointer 0 x
  {-# INLINE poke #-}

-- Each of these is used only at types that are held in that way.
foreign import prim "memory_read_u8" readU8 :: Int -> IO a
foreign import prim "memory_read_u16" readU16 :: Int -> IO a
foreign import prim "memory_read_u32" readU32 :: Int -> IO a
foreign import prim "memory_read_u64" readU64 :: Int -> IO a
foreign import prim "memory_read_f32" readF32 :: Int -> IO a
foreign import prim "memory_read_f64" readF64 :: Int -> IO a
foreign import prim "memory_write_u8" writeU8 :: Int -> a -> IO ()
foreign import prim "memory_write_u16" writeU16 :: Int -> a -> IO ()
foreign import prim "memory_write_u32" writeU32 :: Int -> a -> IO ()
foreign import prim "memory_write_u64" writeU64 :: Int -> a -> IO ()
foreign import prim "memory_write_f32" writeF32 :: Int -> a -> IO ()
foreign import prim "memory_write_f64" writeF64 :: Int -> a -> IO ()
foreign import prim "int_narrow8" signed8 :: a -> a
foreign import prim "int_narrow16" signed16 :: a -> a
foreign import prim "int_narrow32" signed32 :: a -> a

reading :: (Int -> IO a) -> Ptr a -> IO a
reading load pointer = machineAddress pointer >>= load
{-# INLINE reading #-}

readingSigned :: (a -> a) -> (Int -> IO a) -> Ptr a -> IO a
readingSigned extend load pointer = reading load pointer >>= \x -> return $! extend x
{-# INLINE readingSigned #-}

writing :: (Int -> a -> IO ()) -> Ptr a -> a -> IO ()
writing store pointer x = machineAddress pointer >>= \address -> store address x
{-# INLINE writing #-}

instance Storable Char where
  sizeOf _ = 4
  alignment _ = 4
  peek = reading readU32
  poke = writing writeU32

instance Storable Int where
  sizeOf _ = 8
  alignment _ = 8
  peek = reading readU64
  poke = writing writeU64

instance Storable Int8 where
  sizeOf _ = 1
  alignment _ = 1
  peek = readingSigned signed8 readU8
  poke = writing writeU8

instance Storable Int16 where
  sizeOf _ = 2
  alignment _ = 2
  peek = readingSigned signed16 readU16
  poke = writing writeU16

instance Storable Int32 where
  sizeOf _ = 4
  alignment _ = 4
  peek = readingSigned signed32 readU32
  poke = writing writeU32

instance Storable Int64 where
  sizeOf _ = 8
  alignment _ = 8
  peek = reading readU64
  poke = writing writeU64

instance Storable Word where
  sizeOf _ = 8
  alignment _ = 8
  peek = reading readU64
  poke = writing writeU64

instance Storable Word8 where
  sizeOf _ = 1
  alignment _ = 1
  peek = reading readU8
  poke = writing writeU8

instance Storable Word16 where
  sizeOf _ = 2
  alignment _ = 2
  peek = reading readU16
  poke = writing writeU16

instance Storable Word32 where
  sizeOf _ = 4
  alignment _ = 4
  peek = reading readU32
  poke = writing writeU32

instance Storable Word64 where
  sizeOf _ = 8
  alignment _ = 8
  peek = reading readU64
  poke = writing writeU64

instance Storable Float where
  sizeOf _ = 4
  alignment _ = 4
  peek = reading readF32
  poke = writing writeF32

instance Storable Double where
  sizeOf _ = 8
  alignment _ = 8
  peek = reading readF64
  poke = writing writeF64

instance Storable (StablePtr a) where
  sizeOf _ = 8
  alignment _ = 8
  peek = reading readU64
  poke = writing writeU64

instance Storable () where
  sizeOf _ = 0
  alignment _ = 1
  peek _ = return ()
  poke _ _ = return ()

instance Storable Bool where
  sizeOf _ = 4
  alignment _ = 4
  peek pointer = peek (castPtr pointer) >>= \n -> return $! n /= (0 :: Word32)
  poke pointer truth = poke (castPtr pointer) (if truth then 1 else 0 :: Word32)

instance Storable (Ptr a) where
  sizeOf _ = 8
  alignment _ = 8
  peek pointer = peek (castPtr pointer) >>= fromMachine
  poke pointer x = machineAddress x >>= poke (castPtr pointer)

instance Storable (FunPtr a) where
  sizeOf _ = 8
  alignment _ = 8
  peek pointer = FunPtr <$> peek (castPtr pointer)
  poke pointer (FunPtr x) = poke (castPtr pointer) x

instance (Storable a, Integral a) => Storable (Ratio a) where
  sizeOf _ = 2 * sizeOf (undefined :: a)
  alignment _ = alignment (undefined :: a)
  peek = peekPair (%)
  poke pointer x = pokePair pointer (numerator x) (denominator x)

instance Storable a => Storable (Complex a) where
  sizeOf _ = 2 * sizeOf (undefined :: a)
  alignment _ = alignment (undefined :: a)
  peek = peekPair (:+)
  poke pointer (x :+ y) = pokePair pointer x y

peekPair :: Storable a => (a -> a -> f a) -> Ptr (f a) -> IO (f a)
peekPair make pointer = make <$> peek (castPtr pointer) <*> peekElemOff (castPtr pointer) 1

pokePair :: Storable a => Ptr (f a) -> a -> a -> IO ()
pokePair pointer x y = poke (castPtr pointer) x >> pokeElemOff (castPtr pointer) 1 y

instance Storable a => Storable (Identity a) where
  sizeOf _ = sizeOf (undefined :: a)
  alignment _ = alignment (undefined :: a)
  peek pointer = Identity <$> peek (castPtr pointer)
  poke pointer (Identity x) = poke (castPtr pointer) x

instance Storable a => Storable (Const a b) where
  sizeOf _ = sizeOf (undefined :: a)
  alignment _ = alignment (undefined :: a)
  peek pointer = Const <$> peek (castPtr pointer)
  poke pointer (Const x) = poke (castPtr pointer) x

instance Storable a => Storable (Down a) where
  sizeOf _ = sizeOf (undefined :: a)
  alignment _ = alignment (undefined :: a)
  peek pointer = Down <$> peek (castPtr pointer)
  poke pointer (Down x) = poke (castPtr pointer) x
