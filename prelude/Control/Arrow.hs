-- | Computations from an input to an output.
module Control.Arrow
  ( Arrow (..), Kleisli (..), returnA, (^>>), (>>^), (>>>), (<<<), (<<^), (^<<)
  , ArrowZero (..), ArrowPlus (..), ArrowChoice (..), ArrowApply (..), ArrowMonad (..), leftApp, ArrowLoop (..)
  ) where

import Control.Category (Category, (<<<), (>>>))
import qualified Control.Category as Category
import Control.Monad (MonadPlus (..), (>=>))
import Control.Monad.Fix (MonadFix (..))
import Naira.Internal.Arrow
import Naira.Internal.Monad (Alternative (..))

infixr 2 +++, |||
infixr 1 ^>>, >>^, ^<<, <<^

-- | Arrows that can branch. An instance defines 'left' or '+++'.
class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  right :: a b c -> a (Either d b) (Either d c)
  (+++) :: a b c -> a d e -> a (Either b d) (Either c e)
  (|||) :: a b d -> a c d -> a (Either b c) d
  left f = f +++ Category.id
  right f = Category.id +++ f
  f +++ g = left f >>> arr (either Right Left) >>> left g >>> arr (either Right Left)
  f ||| g = f +++ g >>> arr (either id id)

-- | Arrows that can run an arrow that they are given.
class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

-- | Arrows that can feed an output back as an input.
class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c

-- | The arrow that does nothing.
returnA :: Arrow a => a b b
returnA = Category.id

-- | A function, and then an arrow.
(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
f ^>> a = arr f >>> a

-- | An arrow, and then a function.
(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
a >>^ f = a >>> arr f

-- | An arrow after a function.
(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
a <<^ f = f ^>> a

-- | A function after an arrow.
(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
f ^<< a = a >>^ f

instance ArrowChoice (->) where
  f +++ g = either (Left . f) (Right . g)
  (|||) = either

instance ArrowApply (->) where
  app (f, a) = f a

instance ArrowLoop (->) where
  loop f input = let (output, feedback) = f (input, feedback) in output

-- | Functions into a monad.
newtype Kleisli m a b = Kleisli { runKleisli :: a -> m b }

instance Functor m => Functor (Kleisli m a) where
  fmap f (Kleisli g) = Kleisli (fmap f . g)

instance Applicative m => Applicative (Kleisli m a) where
  pure b = Kleisli (const (pure b))
  Kleisli f <*> Kleisli g = Kleisli (\a -> f a <*> g a)

instance Monad m => Monad (Kleisli m a) where
  Kleisli f >>= next = Kleisli (\a -> f a >>= \b -> runKleisli (next b) a)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (const empty)
  Kleisli f <|> Kleisli g = Kleisli (\a -> f a <|> g a)

instance MonadPlus m => MonadPlus (Kleisli m a)

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli g . Kleisli f = Kleisli (f >=> g)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  first (Kleisli f) = Kleisli (\ ~(a, other) -> f a >>= \b -> return (b, other))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = Kleisli (const mzero)

instance MonadPlus m => ArrowPlus (Kleisli m) where
  Kleisli f <+> Kleisli g = Kleisli (\a -> mplus (f a) (g a))

instance Monad m => ArrowChoice (Kleisli m) where
  f +++ g = (f >>^ Left) ||| (g >>^ Right)
  Kleisli f ||| Kleisli g = Kleisli (either f g)

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (\(Kleisli f, a) -> f a)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli f) = Kleisli (\input -> fst <$> mfix (\result -> f (input, snd result)))

-- | An arrow with no input, which is a monad if arrows can be applied.
newtype ArrowMonad a b = ArrowMonad (a () b)

instance Arrow a => Functor (ArrowMonad a) where
  fmap f (ArrowMonad m) = ArrowMonad (m >>^ f)

instance Arrow a => Applicative (ArrowMonad a) where
  pure b = ArrowMonad (arr (const b))
  ArrowMonad f <*> ArrowMonad m = ArrowMonad (f &&& m >>^ uncurry ($))

instance ArrowApply a => Monad (ArrowMonad a) where
  ArrowMonad m >>= next = ArrowMonad (m >>> (\b -> case next b of ArrowMonad n -> (n, ())) ^>> app)

instance ArrowPlus a => Alternative (ArrowMonad a) where
  empty = ArrowMonad zeroArrow
  ArrowMonad m <|> ArrowMonad n = ArrowMonad (m <+> n)

instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)

-- | 'left' in terms of 'app'.
leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)
leftApp f = either (\b -> (const b ^>> f >>^ Left, ())) (\d -> (arr (const (Right d)), ())) ^>> app
