-- | The classes of "Control.Arrow" that "Control.Applicative" needs too.
module Naira.Internal.Arrow (Arrow (..), ArrowZero (..), ArrowPlus (..)) where

import Control.Category (Category, (>>>))
import qualified Control.Category as Category

infixr 5 <+>
infixr 3 ***, &&&

-- | Categories that hold every function and can work on pairs. An instance defines 'arr', and 'first' or '***'.
class Category a => Arrow a where
  arr :: (b -> c) -> a b c
  first :: a b c -> a (b, d) (c, d)
  second :: a b c -> a (d, b) (d, c)
  (***) :: a b c -> a d e -> a (b, d) (c, e)
  (&&&) :: a b c -> a b d -> a b (c, d)
  first f = f *** Category.id
  second f = Category.id *** f
  f *** g = first f >>> arr lazySwap >>> first g >>> arr lazySwap
  f &&& g = arr (\b -> (b, b)) >>> f *** g

lazySwap :: (a, b) -> (b, a)
lazySwap ~(a, b) = (b, a)

-- | Arrows that can fail.
class Arrow a => ArrowZero a where
  zeroArrow :: a b c

-- | Arrows with alternatives.
class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

instance Arrow (->) where
  arr f = f
  f *** g = \ ~(a, b) -> (f a, g b)
  {-# INLINE (***) #-}
  f &&& g = \a -> (f a, g a)
  {-# INLINE (&&&) #-}
