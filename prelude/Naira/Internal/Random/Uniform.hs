-- | Uniform values of each type, from random bits. Each consumes the same bits as in GHC's library.
module Naira.Internal.Random.Uniform
  ( Uniform (..), UniformRange (..), uniformEnumM, uniformEnumRM
  , uniformDouble01M, uniformDoublePositive01M, uniformFloat01M, uniformFloatPositive01M
  ) where

import Control.Monad (foldM)
import Data.Bits
import Data.Int
import Data.Word
import Naira.Internal.Random.Generator
import Numeric.Natural (Natural)

-- | Types with finitely many values, of which each is drawn equally often.
class Uniform a where
  uniformM :: StatefulGen g m => g -> m a

-- | Types that can be drawn from between two bounds, which are included and may come in either order.
class UniformRange a where
  uniformRM :: StatefulGen g m => (a, a) -> g -> m a

-- The lower bound plus an offset, given how to draw one up to a limit. Equal bounds draw nothing.
offset :: (Monad m, Integral a, Integral w) => (w -> m w) -> (a, a) -> m a
offset draw (a, b) = if a == b then return a else always draw (a, b)
{-# INLINE offset #-}

always :: (Monad m, Integral a, Integral w) => (w -> m w) -> (a, a) -> m a
always draw (a, b) = draw (fromIntegral (max a b) - fromIntegral (min a b)) >>= \n -> return $! min a b + fromIntegral n
{-# INLINE always #-}

instance Uniform Word8 where uniformM = uniformWord8
instance Uniform Word16 where uniformM = uniformWord16
instance Uniform Word32 where uniformM = uniformWord32
instance Uniform Word64 where uniformM = uniformWord64
instance Uniform Word where uniformM = fmap fromIntegral . uniformWord64
instance Uniform Int8 where uniformM = fmap fromIntegral . uniformWord8
instance Uniform Int16 where uniformM = fmap fromIntegral . uniformWord16
instance Uniform Int32 where uniformM = fmap fromIntegral . uniformWord32
instance Uniform Int64 where uniformM = fmap fromIntegral . uniformWord64
instance Uniform Int where uniformM = fmap fromIntegral . uniformWord64

instance UniformRange Word8 where uniformRM range g = always (`upTo32` g) range
instance UniformRange Word16 where uniformRM range g = always (`upTo32` g) range
instance UniformRange Word32 where uniformRM range g = always (`upTo32` g) range
instance UniformRange Word64 where uniformRM range g = offset (`masked` uniformWord64 g) range
instance UniformRange Word where uniformRM range g = offset (`masked` uniformWord64 g) range
instance UniformRange Int8 where uniformRM range g = offset (`masked` uniformWord8 g) range
instance UniformRange Int16 where uniformRM range g = offset (`masked` uniformWord16 g) range
instance UniformRange Int32 where uniformRM range g = offset (`masked` uniformWord32 g) range
instance UniformRange Int64 where uniformRM range g = offset (`masked` uniformWord64 g) range
instance UniformRange Int where uniformRM range g = offset (`masked` uniformWord64 g) range

instance Uniform () where uniformM _ = return ()
instance Uniform Bool where uniformM g = odd <$> uniformWord8 g
instance Uniform Char where uniformM = uniformRM (minBound, maxBound)

instance UniformRange () where uniformRM _ _ = return ()
instance UniformRange Bool where uniformRM (a, b) g = if a == b then return a else uniformM g
instance UniformRange Char where uniformRM (a, b) g = toEnum <$> always (`upTo32` g) (fromEnum a, fromEnum b)
instance UniformRange Natural where uniformRM (a, b) g = fromInteger <$> uniformRM (toInteger a, toInteger b) g

instance UniformRange Integer where
  uniformRM range g = offset draw range
    where
      draw limit
        | limit <= toInteger (maxBound :: Word64) = toInteger <$> masked (fromInteger limit) (uniformWord64 g)
        | otherwise = below (limit + 1) g

-- A number below a large one, by Lemire's multiplication on as many words as that has.
below :: StatefulGen g m => Integer -> g -> m Integer
below count g = attempt
  where
    digits = takeWhile (> 0) (iterate (`shiftR` 64) count)
    bits = 64 * length digits
    attempt = foldM (\n _ -> (\w -> shiftL n 64 + toInteger w) <$> uniformWord64 g) 0 digits >>= \n ->
      if (n * count) .&. (bit bits - 1) < bit bits `rem` count then attempt else return (shiftR (n * count) bits)

instance UniformRange Double where
  uniformRM range = between range . uniformDouble01M
  {-# INLINE uniformRM #-}

instance UniformRange Float where
  uniformRM range = between range . uniformFloat01M
  {-# INLINE uniformRM #-}

between :: (Monad m, RealFloat a) => (a, a) -> m a -> m a
between (a, b) fraction
  | a == b = return a
  | isInfinite a || isInfinite b = return $! a + b
  | otherwise = fraction >>= \x -> return $! x * a + (1 - x) * b
{-# INLINE between #-}

-- | A number from 0 to 1, both included, or one that is never 0.
uniformDouble01M, uniformDoublePositive01M :: StatefulGen g m => g -> m Double
uniformDouble01M g = uniformWord64 g >>= \w -> return $! wordToDouble w / 18446744073709551616
uniformDoublePositive01M g = (+ 2.710505431213761e-20) <$> uniformDouble01M g
{-# INLINE uniformDouble01M #-}

foreign import prim "word_to_double" wordToDouble :: Word64 -> Double

-- | A number from 0 to 1, both included, or one that is never 0.
uniformFloat01M, uniformFloatPositive01M :: StatefulGen g m => g -> m Float
uniformFloat01M g = uniformWord32 g >>= \w -> return $! fromIntegral w / 4294967296
uniformFloatPositive01M g = (+ 1.1641532182693481e-10) <$> uniformFloat01M g

-- | Any value of an enumeration.
uniformEnumM :: (Enum a, Bounded a, StatefulGen g m) => g -> m a
uniformEnumM = uniformEnumRM (minBound, maxBound)

-- | A value of an enumeration between two bounds.
uniformEnumRM :: (Enum a, StatefulGen g m) => (a, a) -> g -> m a
uniformEnumRM (a, b) g = toEnum <$> uniformRM (fromEnum a, fromEnum b) g

instance (Uniform a, Uniform b) => Uniform (a, b) where
  uniformM s = (,) <$> uniformM s <*> uniformM s

instance (Uniform a, Uniform b, Uniform c) => Uniform (a, b, c) where
  uniformM s = (,,) <$> uniformM s <*> uniformM s <*> uniformM s

instance (Uniform a, Uniform b, Uniform c, Uniform d) => Uniform (a, b, c, d) where
  uniformM s = (,,,) <$> uniformM s <*> uniformM s <*> uniformM s <*> uniformM s

instance (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e) => Uniform (a, b, c, d, e) where
  uniformM s = (,,,,) <$> uniformM s <*> uniformM s <*> uniformM s <*> uniformM s <*> uniformM s

instance (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e, Uniform f)
  => Uniform (a, b, c, d, e, f) where
  uniformM s = (,,,,,) <$> uniformM s <*> uniformM s <*> uniformM s <*> uniformM s <*> uniformM s <*> uniformM s

instance (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e, Uniform f, Uniform g)
  => Uniform (a, b, c, d, e, f, g) where
  uniformM s =
    (,,,,,,) <$> uniformM s <*> uniformM s <*> uniformM s <*> uniformM s <*> uniformM s <*> uniformM s <*> uniformM s
