{-# LANGUAGE DefaultSignatures #-}

-- | Pseudo-random values from pure generators. A seed gives the sequence that it gives under GHC.
module System.Random
  ( RandomGen (..), Uniform, UniformRange, uniform, uniformR, Random (..), StdGen, mkStdGen, initStdGen
    -- * The global generator
  , getStdRandom, getStdGen, setStdGen, newStdGen, randomIO, randomRIO
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.State.Strict (runState, state)
import Data.IORef
import Data.Int
import Data.Word
import Naira.Internal.Base (build)
import Naira.Internal.Random.Generator
import Naira.Internal.Random.Global
import Naira.Internal.Random.Uniform

-- | Any value of a type, and the next generator.
uniform :: (RandomGen g, Uniform a) => g -> (a, g)
uniform g = runStateGen g uniformM
{-# INLINE uniform #-}

-- | A value between two bounds, which are included, and the next generator.
uniformR :: (RandomGen g, UniformRange a) => (a, a) -> g -> (a, g)
uniformR range g = runStateGen g (uniformRM range)
{-# INLINE uniformR #-}

-- | Types that can be drawn. Without bounds, a fraction is between 0 and 1, and an 'Integer' is any 'Int'.
class Random a where
  randomR :: RandomGen g => (a, a) -> g -> (a, g)
  default randomR :: (RandomGen g, UniformRange a) => (a, a) -> g -> (a, g)
  randomR = uniformR
  {-# INLINE randomR #-}
  random :: RandomGen g => g -> (a, g)
  default random :: (RandomGen g, Uniform a) => g -> (a, g)
  random = uniform
  {-# INLINE random #-}
  randomRs :: RandomGen g => (a, a) -> g -> [a]
  randomRs range = stream (randomR range)
  {-# INLINE randomRs #-}
  randoms :: RandomGen g => g -> [a]
  randoms = stream random
  {-# INLINE randoms #-}

stream :: (g -> (a, g)) -> g -> [a]
stream draw start = build (\cons _ -> let go g = case draw g of (!x, later) -> cons x (go later) in go start)
{-# INLINE stream #-}

instance Random Bool
instance Random Char
instance Random Int
instance Random Word
instance Random Int8
instance Random Int16
instance Random Int32
instance Random Int64
instance Random Word8
instance Random Word16
instance Random Word32
instance Random Word64

instance Random Integer where
  random g = case uniform g of (n, later) -> (toInteger (n :: Int), later)

instance Random Double where
  random g = runStateGen g (fmap (1 -) . uniformDouble01M)
  {-# INLINE random #-}

instance Random Float where
  random g = runStateGen g (fmap (1 -) . uniformFloat01M)

instance (Random a, Random b) => Random (a, b) where
  randomR ((a0, b0), (a1, b1)) = runState ((,) <$> state (randomR (a0, a1)) <*> state (randomR (b0, b1)))
  random = runState ((,) <$> state random <*> state random)

instance (Random a, Random b, Random c) => Random (a, b, c) where
  randomR ((a0, b0, c0), (a1, b1, c1)) source =
    case randomR (((a0, b0), c0), ((a1, b1), c1)) source of
      (((a, b), c), later) -> ((a, b, c), later)
  random source = case random source of (((a, b), c), later) -> ((a, b, c), later)

instance (Random a, Random b, Random c, Random d) => Random (a, b, c, d) where
  randomR ((a0, b0, c0, d0), (a1, b1, c1, d1)) source =
    case randomR (((a0, b0, c0), d0), ((a1, b1, c1), d1)) source of
      (((a, b, c), d), later) -> ((a, b, c, d), later)
  random source = case random source of (((a, b, c), d), later) -> ((a, b, c, d), later)

instance (Random a, Random b, Random c, Random d, Random e) => Random (a, b, c, d, e) where
  randomR ((a0, b0, c0, d0, e0), (a1, b1, c1, d1, e1)) source =
    case randomR (((a0, b0, c0, d0), e0), ((a1, b1, c1, d1), e1)) source of
      (((a, b, c, d), e), later) -> ((a, b, c, d, e), later)
  random source = case random source of (((a, b, c, d), e), later) -> ((a, b, c, d, e), later)

instance (Random a, Random b, Random c, Random d, Random e, Random f) => Random (a, b, c, d, e, f) where
  randomR ((a0, b0, c0, d0, e0, f0), (a1, b1, c1, d1, e1, f1)) source =
    case randomR (((a0, b0, c0, d0, e0), f0), ((a1, b1, c1, d1, e1), f1)) source of
      (((a, b, c, d, e), f), later) -> ((a, b, c, d, e, f), later)
  random source = case random source of (((a, b, c, d, e), f), later) -> ((a, b, c, d, e, f), later)

instance (Random a, Random b, Random c, Random d, Random e, Random f, Random g) => Random (a, b, c, d, e, f, g) where
  randomR ((a0, b0, c0, d0, e0, f0, g0), (a1, b1, c1, d1, e1, f1, g1)) source =
    case randomR (((a0, b0, c0, d0, e0, f0), g0), ((a1, b1, c1, d1, e1, f1), g1)) source of
      (((a, b, c, d, e, f), g), later) -> ((a, b, c, d, e, f, g), later)
  random source = case random source of (((a, b, c, d, e, f), g), later) -> ((a, b, c, d, e, f, g), later)

-- | Draws from the global generator.
getStdRandom :: MonadIO m => (StdGen -> (a, StdGen)) -> m a
getStdRandom draw = liftIO (atomicModifyIORef' theGenerator (\g -> case draw g of (x, later) -> (later, x)))

-- | The global generator.
getStdGen :: MonadIO m => m StdGen
getStdGen = liftIO (readIORef theGenerator)

-- | Replaces the global generator.
setStdGen :: MonadIO m => StdGen -> m ()
setStdGen = liftIO . writeIORef theGenerator

-- | Splits a generator off the global one.
newStdGen :: MonadIO m => m StdGen
newStdGen = liftIO (atomicModifyIORef' theGenerator split)

-- | 'random' from the global generator.
randomIO :: (Random a, MonadIO m) => m a
randomIO = getStdRandom random

-- | 'randomR' from the global generator.
randomRIO :: (Random a, MonadIO m) => (a, a) -> m a
randomRIO = getStdRandom . randomR
