-- | Sources of random bits: pure generators, and those that a monad holds.
module Naira.Internal.Random.Generator
  ( RandomGen (..), StatefulGen (..), StdGen, mkStdGen, initStdGen, StateGenM (..), runStateGen, upTo32, masked
  ) where

import Control.Monad.IO.Class
import Control.Monad.State.Class (MonadState (state))
import Control.Monad.Trans.State.Strict (State, runState)
import Data.Bits
import Data.Word
import Naira.Internal.NFData (NFData)
import System.Random.SplitMix

-- | Pure generators. An instance defines 'split', and 'genWord32' or 'genWord64' or else 'next' and 'genRange'.
class RandomGen g where
  next :: g -> (Int, g)
  genWord8 :: g -> (Word8, g)
  genWord16 :: g -> (Word16, g)
  genWord32 :: g -> (Word32, g)
  genWord64 :: g -> (Word64, g)
  genWord32R :: Word32 -> g -> (Word32, g)
  genWord64R :: Word64 -> g -> (Word64, g)
  genRange :: g -> (Int, Int)
  split :: g -> (g, g)
  next g = let (low, high) = genRange g in case genWord64R (fromIntegral (high - low)) g of
    (w, later) -> (low + fromIntegral w, later)
  genWord8 g = case genWord32 g of (w, later) -> (fromIntegral w, later)
  genWord16 g = case genWord32 g of (w, later) -> (fromIntegral w, later)
  genWord32 = fromDigits 1 0
  genWord64 g = runStateGen g joined64
  genWord32R limit g = runStateGen g (upTo32 limit)
  genWord64R limit g = runStateGen g (masked limit . uniformWord64)
  genRange _ = (minBound, maxBound)

-- Takes results of 'next' as digits, until there are a thousand times as many numbers as words.
fromDigits :: RandomGen g => Integer -> Integer -> g -> (Word32, g)
fromDigits count !n g
  | count >= 1000 * 2 ^ (32 :: Int) = (fromInteger n, g)
  | otherwise =
      case next g of (digit, later) -> fromDigits (count * base) (n * base + toInteger digit - toInteger low) later
  where
    (low, high) = genRange g
    base = toInteger high - toInteger low + 1

-- | Generators whose state is in a monad. An instance defines 'uniformWord32' or 'uniformWord64'.
class Monad m => StatefulGen g m where
  uniformWord32R :: Word32 -> g -> m Word32
  uniformWord64R :: Word64 -> g -> m Word64
  uniformWord8 :: g -> m Word8
  uniformWord16 :: g -> m Word16
  uniformWord32 :: g -> m Word32
  uniformWord64 :: g -> m Word64
  uniformWord32R = upTo32
  uniformWord64R limit = masked limit . uniformWord64
  uniformWord8 = fmap fromIntegral . uniformWord32
  uniformWord16 = fmap fromIntegral . uniformWord32
  uniformWord32 = fmap fromIntegral . uniformWord64
  uniformWord64 = joined64

joined64 :: StatefulGen g m => g -> m Word64
joined64 g =
  (\low high -> unsafeShiftL (fromIntegral high) 32 .|. fromIntegral low) <$> uniformWord32 g <*> uniformWord32 g

-- | A number up to and including a limit, by Lemire's multiplication with rejection.
upTo32 :: StatefulGen g m => Word32 -> g -> m Word32
upTo32 limit g = if limit == maxBound then uniformWord32 g else attempt
  where
    count = limit + 1
    attempt = uniformWord32 g >>= \w ->
      let wide = fromIntegral w * fromIntegral count :: Word64
          low = fromIntegral wide
       in if low < count && low < negate count `rem` count then attempt
               else return $! fromIntegral (unsafeShiftR wide 32)
{-# INLINE upTo32 #-}

-- | A number up to and including a limit, by drawing as many bits as that has until they fit.
masked :: (Monad m, FiniteBits a, Num a, Ord a) => a -> m a -> m a
masked limit draw = attempt
  where
    !mask = complement 0 `unsafeShiftR` countLeadingZeros (limit .|. 1)
    attempt = draw >>= \w -> let n = w .&. mask in if n > limit then attempt else return n
{-# INLINE masked #-}

-- | Stands for the pure generator that is the state of a monad.
data StateGenM g = StateGenM

instance (RandomGen g, MonadState g m) => StatefulGen (StateGenM g) m where
  uniformWord32R limit _ = state (genWord32R limit)
  uniformWord64R limit _ = state (genWord64R limit)
  uniformWord8 _ = state genWord8
  {-# INLINE uniformWord8 #-}
  uniformWord16 _ = state genWord16
  uniformWord32 _ = state genWord32
  {-# INLINE uniformWord32 #-}
  uniformWord64 _ = state genWord64
  {-# INLINE uniformWord64 #-}

-- | Runs an action on a pure generator.
runStateGen :: RandomGen g => g -> (StateGenM g -> State g a) -> (a, g)
runStateGen g action = runState (action StateGenM) g
{-# INLINE runStateGen #-}

instance RandomGen SMGen where
  next = nextInt
  genWord32 = nextWord32
  {-# INLINE genWord32 #-}
  genWord64 = nextWord64
  {-# INLINE genWord64 #-}
  split = splitSMGen

-- | The standard generator.
newtype StdGen = StdGen { unStdGen :: SMGen } deriving (Show, RandomGen, NFData)

instance Eq StdGen where
  StdGen a == StdGen b = unseedSMGen a == unseedSMGen b

-- | A generator from a seed.
mkStdGen :: Int -> StdGen
mkStdGen = StdGen . mkSMGen . fromIntegral

-- | A generator from the clock.
initStdGen :: MonadIO m => m StdGen
initStdGen = liftIO (StdGen <$> initSMGen)
