{-# LANGUAGE FunctionalDependencies, TypeFamilyDependencies #-}

-- | Pseudo-random values from generators that a monad holds.
module System.Random.Stateful
  ( module System.Random, StatefulGen (..), Uniform (..), UniformRange (..), uniformListM, uniformEnumM, uniformEnumRM
  , uniformDouble01M, uniformDoublePositive01M, uniformFloat01M, uniformFloatPositive01M
  , FrozenGen (..), withMutableGen, withMutableGen_, RandomGenM (..), randomM, randomRM, splitGenM
    -- * In a state monad
  , StateGen (..), StateGenM (..), runStateGen, runStateGen_, runStateGenT, runStateGenT_, runStateGenST, runStateGenST_
    -- * In a variable
  , AtomicGen (..), AtomicGenM (..), newAtomicGenM, applyAtomicGen, globalStdGen
  , IOGen (..), IOGenM (..), newIOGenM, applyIOGen, STGen (..), STGenM (..), newSTGenM, applySTGen, runSTGen, runSTGen_
  ) where

import Control.Monad.ST
import Control.Monad.State.Strict
import Data.IORef
import Data.STRef
import Naira.Internal.NFData (NFData)
import Naira.Internal.Random.Generator
import Naira.Internal.Random.Global
import Naira.Internal.Random.Uniform
import System.Random

-- | So many values.
uniformListM :: (StatefulGen g m, Uniform a) => Int -> g -> m [a]
uniformListM count = replicateM count . uniformM

-- | The states of a generator that a monad holds.
class StatefulGen (MutableGen f m) m => FrozenGen f m where
  type MutableGen f m = g | g -> f
  freezeGen :: MutableGen f m -> m f
  thawGen :: f -> m (MutableGen f m)

-- | Runs an action from a state, and gives the final one too.
withMutableGen :: FrozenGen f m => f -> (MutableGen f m -> m a) -> m (a, f)
withMutableGen start action = thawGen start >>= \g -> (,) <$> action g <*> freezeGen g

-- | Runs an action from a state.
withMutableGen_ :: FrozenGen f m => f -> (MutableGen f m -> m a) -> m a
withMutableGen_ start action = thawGen start >>= action

-- | The holders of a pure generator.
class (RandomGen r, StatefulGen g m) => RandomGenM g r m | g -> r where
  applyRandomGenM :: (r -> (a, r)) -> g -> m a

-- | 'random' from a holder.
randomM :: (RandomGenM g r m, Random a) => g -> m a
randomM = applyRandomGenM random

-- | 'randomR' from a holder.
randomRM :: (RandomGenM g r m, Random a) => (a, a) -> g -> m a
randomRM = applyRandomGenM . randomR

-- | Splits a generator off a holder's.
splitGenM :: RandomGenM g r m => g -> m r
splitGenM = applyRandomGenM split

-- | The state of a 'StateGenM'.
newtype StateGen g = StateGen { unStateGen :: g } deriving (Eq, Ord, Show, RandomGen, NFData)

instance (RandomGen g, MonadState g m) => RandomGenM (StateGenM g) g m where
  applyRandomGenM draw _ = state draw

instance (RandomGen g, MonadState g m) => FrozenGen (StateGen g) m where
  type MutableGen (StateGen g) m = StateGenM g
  freezeGen _ = gets StateGen
  thawGen (StateGen g) = StateGenM <$ put g

-- | 'runStateGen' without the final generator.
runStateGen_ :: RandomGen g => g -> (StateGenM g -> State g a) -> a
runStateGen_ g = fst . runStateGen g

-- | 'runStateGen' over any monad.
runStateGenT :: RandomGen g => g -> (StateGenM g -> StateT g m a) -> m (a, g)
runStateGenT g action = runStateT (action StateGenM) g

-- | 'runStateGenT' without the final generator.
runStateGenT_ :: (RandomGen g, Functor f) => g -> (StateGenM g -> StateT g f a) -> f a
runStateGenT_ g = fmap fst . runStateGenT g

-- | 'runStateGen' over a state thread.
runStateGenST :: RandomGen g => g -> (forall s. StateGenM g -> StateT g (ST s) a) -> (a, g)
runStateGenST g action = runST (runStateGenT g action)

-- | 'runStateGenST' without the final generator.
runStateGenST_ :: RandomGen g => g -> (forall s. StateGenM g -> StateT g (ST s) a) -> a
runStateGenST_ g action = fst (runStateGenST g action)

-- | A generator in a variable that threads may share.
newtype AtomicGenM g = AtomicGenM { unAtomicGenM :: IORef g }

-- | Its state.
newtype AtomicGen g = AtomicGen { unAtomicGen :: g } deriving (Eq, Ord, Show, RandomGen, NFData)

-- | A new variable.
newAtomicGenM :: MonadIO m => g -> m (AtomicGenM g)
newAtomicGenM = fmap AtomicGenM . liftIO . newIORef

-- | Draws from the variable.
applyAtomicGen :: MonadIO m => (g -> (a, g)) -> AtomicGenM g -> m a
applyAtomicGen draw (AtomicGenM ref) =
  liftIO (atomicModifyIORef' ref (\g -> case draw g of (x, later) -> (later, x)))

instance (RandomGen g, MonadIO m) => StatefulGen (AtomicGenM g) m where
  uniformWord32R = applyAtomicGen . genWord32R
  uniformWord64R = applyAtomicGen . genWord64R
  uniformWord8 = applyAtomicGen genWord8
  uniformWord16 = applyAtomicGen genWord16
  uniformWord32 = applyAtomicGen genWord32
  uniformWord64 = applyAtomicGen genWord64

instance (RandomGen g, MonadIO m) => RandomGenM (AtomicGenM g) g m where
  applyRandomGenM = applyAtomicGen

instance (RandomGen g, MonadIO m) => FrozenGen (AtomicGen g) m where
  type MutableGen (AtomicGen g) m = AtomicGenM g
  freezeGen = fmap AtomicGen . liftIO . readIORef . unAtomicGenM
  thawGen = newAtomicGenM . unAtomicGen

-- | A generator in a variable.
newtype IOGenM g = IOGenM { unIOGenM :: IORef g }

-- | Its state.
newtype IOGen g = IOGen { unIOGen :: g } deriving (Eq, Ord, Show, RandomGen, NFData)

-- | A new variable.
newIOGenM :: MonadIO m => g -> m (IOGenM g)
newIOGenM = fmap IOGenM . liftIO . newIORef

-- | Draws from the variable.
applyIOGen :: MonadIO m => (g -> (a, g)) -> IOGenM g -> m a
applyIOGen draw (IOGenM ref) =
  liftIO (readIORef ref >>= \g -> case draw g of (x, !later) -> x <$ writeIORef ref later)

instance (RandomGen g, MonadIO m) => StatefulGen (IOGenM g) m where
  uniformWord32R = applyIOGen . genWord32R
  uniformWord64R = applyIOGen . genWord64R
  uniformWord8 = applyIOGen genWord8
  uniformWord16 = applyIOGen genWord16
  uniformWord32 = applyIOGen genWord32
  uniformWord64 = applyIOGen genWord64

instance (RandomGen g, MonadIO m) => RandomGenM (IOGenM g) g m where
  applyRandomGenM = applyIOGen

instance (RandomGen g, MonadIO m) => FrozenGen (IOGen g) m where
  type MutableGen (IOGen g) m = IOGenM g
  freezeGen = fmap IOGen . liftIO . readIORef . unIOGenM
  thawGen = newIOGenM . unIOGen

-- | A generator in a variable of a state thread.
newtype STGenM g s = STGenM { unSTGenM :: STRef s g }

-- | Its state.
newtype STGen g = STGen { unSTGen :: g } deriving (Eq, Ord, Show, RandomGen, NFData)

-- | A new variable.
newSTGenM :: g -> ST s (STGenM g s)
newSTGenM = fmap STGenM . newSTRef

-- | Draws from the variable.
applySTGen :: (g -> (a, g)) -> STGenM g s -> ST s a
applySTGen draw (STGenM ref) =
  readSTRef ref >>= \g -> case draw g of (x, !later) -> x <$ writeSTRef ref later

instance RandomGen g => StatefulGen (STGenM g s) (ST s) where
  uniformWord32R = applySTGen . genWord32R
  uniformWord64R = applySTGen . genWord64R
  uniformWord8 = applySTGen genWord8
  uniformWord16 = applySTGen genWord16
  uniformWord32 = applySTGen genWord32
  uniformWord64 = applySTGen genWord64

instance RandomGen g => RandomGenM (STGenM g s) g (ST s) where
  applyRandomGenM = applySTGen

instance RandomGen g => FrozenGen (STGen g) (ST s) where
  type MutableGen (STGen g) (ST s) = STGenM g s
  freezeGen = fmap STGen . readSTRef . unSTGenM
  thawGen = newSTGenM . unSTGen

-- | The global generator.
globalStdGen :: AtomicGenM StdGen
globalStdGen = AtomicGenM theGenerator

-- | Runs a state thread on a generator.
runSTGen :: RandomGen g => g -> (forall s. STGenM g s -> ST s a) -> (a, g)
runSTGen start action = runST (newSTGenM start >>= \g -> (,) <$> action g <*> readSTRef (unSTGenM g))

-- | 'runSTGen' without the final generator.
runSTGen_ :: RandomGen g => g -> (forall s. STGenM g s -> ST s a) -> a
runSTGen_ start action = fst (runSTGen start action)
