-- | Gives an applicative a pure computation that can be told from the others.
module Control.Applicative.Lift (Lift (..), unLift, mapLift, elimLift, Errors, runErrors, failure, eitherToErrors) where

import Control.Applicative
import Data.Functor.Classes
import Data.Functor.Constant

-- | A value, or a computation.
data Lift f a = Pure a | Other (f a) deriving (Functor, Foldable, Traversable)

instance Applicative f => Applicative (Lift f) where
  pure = Pure
  Pure f <*> argument = fmap f argument
  Other mf <*> Pure x = Other (fmap ($ x) mf)
  Other mf <*> Other mx = Other (mf <*> mx)

instance Alternative f => Alternative (Lift f) where
  empty = Other empty
  Other m <|> second = mapLift (m <|>) second
  first <|> _ = first

instance Eq1 f => Eq1 (Lift f) where
  liftEq same a b = liftEq2 same (liftEq same) (elimLift Left Right a) (elimLift Left Right b)

instance Ord1 f => Ord1 (Lift f) where
  liftCompare order a b = liftCompare2 order (liftCompare order) (elimLift Left Right a) (elimLift Left Right b)

instance Show1 f => Show1 (Lift f) where
  liftShowsPrec one many context =
    elimLift (showsUnaryWith one "Pure" context) (showsUnaryWith (liftShowsPrec one many) "Other" context)

instance Read1 f => Read1 (Lift f) where
  liftReadsPrec one many =
    readsData (readsUnaryWith one "Pure" Pure <> readsUnaryWith (liftReadsPrec one many) "Other" Other)

instance (Eq1 f, Eq a) => Eq (Lift f a) where (==) = eq1
instance (Ord1 f, Ord a) => Ord (Lift f a) where compare = compare1
instance (Show1 f, Show a) => Show (Lift f a) where showsPrec = showsPrec1
instance (Read1 f, Read a) => Read (Lift f a) where readsPrec = readsPrec1

-- | The computation.
unLift :: Applicative f => Lift f a -> f a
unLift = elimLift pure id

-- | Changes a computation, and leaves a value.
mapLift :: (f a -> g a) -> Lift f a -> Lift g a
mapLift f = elimLift Pure (Other . f)

-- | Case analysis.
elimLift :: (a -> r) -> (f a -> r) -> Lift f a -> r
elimLift onValue _ (Pure x) = onValue x
elimLift _ onOther (Other m) = onOther m

-- | Computations that go on after a failure, and collect all the errors.
type Errors e = Lift (Constant e)

-- | The errors, or the result.
runErrors :: Errors e a -> Either e a
runErrors = elimLift Right (Left . getConstant)

-- | Reports an error.
failure :: e -> Errors e a
failure = Other . Constant

-- | A computation from its outcome.
eitherToErrors :: Either e a -> Errors e a
eitherToErrors = either failure Pure
