{-# LANGUAGE NoImplicitPrelude #-}

-- | 'Foldable', and the folds that the Prelude exports. All go through 'foldr', so that on lists they fuse.
module Naira.Internal.Foldable
  ( Foldable (..), and, or, any, all, notElem, concat, concatMap, mapM_, sequence_, reduceOr
  ) where

import Naira.Internal.Base hiding (foldr)
import qualified Naira.Internal.Base as List (foldr)
import qualified Naira.Internal.List as List
import Naira.Internal.Monad
import Naira.Internal.Monoid
import Naira.Internal.Num

infix 4 `elem`, `notElem`

-- Functions under composition, in each order: the monoids that turn 'foldMap' into 'foldr' and 'foldl'.
newtype RightFirst a = RightFirst (a -> a)
newtype LeftFirst a = LeftFirst (a -> a)

instance Semigroup (RightFirst a) where
  RightFirst f <> RightFirst g = RightFirst (f . g)

instance Monoid (RightFirst a) where
  mempty = RightFirst id

instance Semigroup (LeftFirst a) where
  LeftFirst f <> LeftFirst g = LeftFirst (g . f)

instance Monoid (LeftFirst a) where
  mempty = LeftFirst id

-- | Containers whose elements come in an order. An instance defines 'foldr' or 'foldMap'.
class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a

  fold t = foldMap id t
  foldMap f t = foldr (\a rest -> mappend (f a) rest) mempty t
  {-# INLINE foldMap #-}
  foldMap' f t = foldl' (\acc a -> acc <> f a) mempty t
  {-# INLINE foldMap' #-}
  foldr step end t = case foldMap (\a -> RightFirst (step a)) t of RightFirst run -> run end
  foldr' step end t = foldl (\continue a -> oneShot (\acc -> continue $! step a acc)) id t end
  foldl step start t = case foldMap (\a -> LeftFirst (\acc -> step acc a)) t of LeftFirst run -> run start
  foldl' step start t = foldr (\a continue -> oneShot (\acc -> continue $! step acc a)) id t start
  {-# INLINE foldl' #-}
  foldr1 step t = orEmpty "foldr1" (foldr (\a rest -> Just (maybe a (step a) rest)) Nothing t)
  foldl1 step t = orEmpty "foldl1" (foldl (\acc a -> Just (maybe a (`step` a) acc)) Nothing t)
  toList t = build (\cons nil -> foldr cons nil t)
  {-# INLINE toList #-}
  null t = foldr (\_ _ -> False) True t
  length t = foldl' (\n _ -> n + 1) 0 t
  elem wanted t = any (wanted ==) t
  maximum t = reduceOr "maximum" (\a b -> if a >= b then a else b) t
  minimum t = reduceOr "minimum" (\a b -> if a <= b then a else b) t
  sum t = foldl' (+) 0 t
  product t = foldl' (*) 1 t

emptyStructure :: String -> a
emptyStructure function = errorWithoutStackTrace (append function ": empty structure")
{-# NOINLINE emptyStructure #-}

orEmpty :: String -> Maybe a -> a
orEmpty function = maybe (emptyStructure function) id

-- | A strict left fold that starts from the first element, or else the failure of the named function.
reduceOr :: Foldable t => String -> (a -> a -> a) -> t a -> a
reduceOr function step t = List.reduceOr (emptyStructure function) step (toList t)
{-# INLINE reduceOr #-}

-- | Whether all, or any, of the elements are true.
and, or :: Foldable t => t Bool -> Bool
and t = foldr (&&) True t
or t = foldr (||) False t
{-# INLINE and #-}
{-# INLINE or #-}

-- | Whether all, or any, of the elements pass a test.
all, any :: Foldable t => (a -> Bool) -> t a -> Bool
all test t = foldr (\a rest -> test a && rest) True t
any test t = foldr (\a rest -> test a || rest) False t
{-# INLINE all #-}
{-# INLINE any #-}

-- | Whether a value is not among the elements.
notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem wanted t = not (elem wanted t)
{-# INLINE notElem #-}

-- | Joins lists end to end.
concat :: Foldable t => t [a] -> [a]
concat t = concatMap id t
{-# INLINE concat #-}

-- | Joins the lists that a function gives for each element.
concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f t = build (\cons nil -> foldr (\a rest -> List.foldr cons rest (f a)) nil t)
{-# INLINE concatMap #-}

-- | Runs an action for each element, and discards the results.
mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f t = foldr (\a rest -> f a >> rest) (return ()) t
{-# INLINE mapM_ #-}

-- | Runs the actions in order, and discards the results.
sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ t = mapM_ id t
{-# INLINE sequence_ #-}

instance Foldable [] where
  fold xs = mconcat xs
  {-# INLINE fold #-}
  foldr step end xs = List.foldr step end xs
  {-# INLINE foldr #-}
  foldl step start xs = List.foldl step start xs
  {-# INLINE foldl #-}
  foldl' step start xs = List.foldl' step start xs
  {-# INLINE foldl' #-}
  foldr1 step xs = List.foldr1 step xs
  {-# INLINE foldr1 #-}
  foldl1 step xs = List.foldl1 step xs
  {-# INLINE foldl1 #-}
  toList xs = xs
  {-# INLINE toList #-}
  null xs = List.null xs
  {-# INLINE null #-}
  length xs = List.length xs
  {-# INLINE length #-}
  elem x xs = List.elem x xs
  {-# INLINE elem #-}
  maximum xs = List.maximum xs
  {-# INLINE maximum #-}
  minimum xs = List.minimum xs
  {-# INLINE minimum #-}
  sum xs = List.sum xs
  {-# INLINE sum #-}
  product xs = List.product xs
  {-# INLINE product #-}

instance Foldable NonEmpty where
  foldr step end ~(x :| xs) = step x (List.foldr step end xs)
  foldl step start (x :| xs) = List.foldl step (step start x) xs
  toList ~(x :| xs) = x : xs

instance Foldable Maybe where
  foldMap f m = maybe mempty f m
  foldr step end m = maybe end (`step` end) m
  foldl step start m = maybe start (step start) m

instance Foldable (Either e) where
  foldMap f e = either (const mempty) f e
  foldr step end e = either (const end) (`step` end) e

instance Foldable ((,) a) where
  foldMap f (_, b) = f b
  foldr step end (_, b) = step b end
  length _ = 1
  null _ = False
