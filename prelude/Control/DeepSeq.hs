-- | Evaluating data structures fully.
module Control.DeepSeq
  ( NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf, NFData1 (..), rnf1, NFData2 (..), rnf2
  ) where

import Control.Applicative (Const (..), ZipList (..))
import Data.Array (Array, bounds, elems)
import Data.Complex (Complex (..))
import Data.Fixed (Fixed)
import Data.Functor.Compose (Compose (..))
import Data.Functor.Identity (Identity (..))
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.IORef (IORef)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Monoid (All, Any, Dual (..), First (..), Last (..), Product (..), Sum (..))
import Data.Ord (Down (..))
import Data.Proxy (Proxy)
import Data.STRef (STRef)
import Data.Semigroup (Arg (..), Max (..), Min (..), Option (..), WrappedMonoid (..))
import qualified Data.Semigroup as Semigroup
import Data.Unique (Unique)
import Data.Version (Version (..))
import Data.Void (Void)
import Data.Word (Word16, Word32, Word64, Word8)
import GHC.Stack.Types (CallStack, SrcLoc)
import Naira.Internal.NFData
import Naira.Internal.Throw (MaskingState)
import Naira.Internal.TopHandler (ExitCode (..))
import Naira.Internal.Types (NonEmpty (..), Ratio (..))
import Numeric.Natural (Natural)

infixr 0 $!!
infixl 4 <$!!>

-- | The value, which is evaluated fully when it is evaluated at all.
force :: NFData a => a -> a
force a = a `deepseq` a
{-# INLINE force #-}

-- | Application that evaluates the argument fully first.
($!!) :: NFData a => (a -> b) -> a -> b
f $!! a = a `deepseq` f a
{-# INLINE ($!!) #-}

-- | '<$>' that evaluates the result fully.
(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> m = m >>= \a -> return $!! f a

-- | Type constructors of one argument, given how to evaluate that.
class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

-- | Type constructors of two arguments.
class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

-- | 'rnf' through the constructor.
rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

-- | 'rnf' through the constructor.
rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 = liftRnf2 rnf rnf

instance NFData () where rnf = rwhnf
instance NFData Bool where rnf = rwhnf
instance NFData Ordering where rnf = rwhnf
instance NFData Char where rnf = rwhnf
instance NFData Integer where rnf = rwhnf
instance NFData Natural where rnf = rwhnf
instance NFData Double where rnf = rwhnf
instance NFData Float where rnf = rwhnf
instance NFData Int where rnf = rwhnf
instance NFData Int8 where rnf = rwhnf
instance NFData Int16 where rnf = rwhnf
instance NFData Int32 where rnf = rwhnf
instance NFData Int64 where rnf = rwhnf
instance NFData Word where rnf = rwhnf
instance NFData Word8 where rnf = rwhnf
instance NFData Word16 where rnf = rwhnf
instance NFData Word32 where rnf = rwhnf
instance NFData Word64 where rnf = rwhnf
instance NFData Void where rnf = rwhnf
instance NFData All where rnf = rwhnf
instance NFData Any where rnf = rwhnf
instance NFData Unique where rnf = rwhnf
instance NFData MaskingState where rnf = rwhnf
instance NFData (Fixed a) where rnf = rwhnf
instance NFData (a -> b) where rnf = rwhnf
instance NFData (Proxy a) where rnf = rwhnf
instance NFData (IORef a) where rnf = rwhnf
instance NFData (STRef s a) where rnf = rwhnf

instance NFData a => NFData (Identity a) where rnf (Identity a) = rnf a
instance NFData a => NFData (ZipList a) where rnf (ZipList a) = rnf a
instance NFData a => NFData (Down a) where rnf (Down a) = rnf a
instance NFData a => NFData (Dual a) where rnf (Dual a) = rnf a
instance NFData a => NFData (First a) where rnf (First a) = rnf a
instance NFData a => NFData (Last a) where rnf (Last a) = rnf a
instance NFData a => NFData (Sum a) where rnf (Sum a) = rnf a
instance NFData a => NFData (Product a) where rnf (Product a) = rnf a
instance NFData a => NFData (Min a) where rnf (Min a) = rnf a
instance NFData a => NFData (Max a) where rnf (Max a) = rnf a
instance NFData a => NFData (Semigroup.First a) where rnf (Semigroup.First a) = rnf a
instance NFData a => NFData (Semigroup.Last a) where rnf (Semigroup.Last a) = rnf a
instance NFData a => NFData (Option a) where rnf (Option a) = rnf a
instance NFData a => NFData (WrappedMonoid a) where rnf (WrapMonoid a) = rnf a
instance NFData a => NFData (Const a b) where rnf (Const a) = rnf a

instance NFData a => NFData (NonEmpty a) where rnf (a :| as) = a `deepseq` rnf as
instance NFData a => NFData (Maybe a) where rnf = maybe () rnf
instance NFData a => NFData (Ratio a) where rnf (n :% d) = n `deepseq` rnf d
instance NFData a => NFData (Complex a) where rnf (x :+ y) = x `deepseq` rnf y
instance (NFData a, NFData b) => NFData (Either a b) where rnf = either rnf rnf
instance (NFData a, NFData b) => NFData (Arg a b) where rnf (Arg a b) = a `deepseq` rnf b
instance (NFData i, NFData a) => NFData (Array i a) where rnf table = bounds table `deepseq` rnf (elems table)

instance (NFData1 f, NFData1 g, NFData a) => NFData (Compose f g a) where rnf = rnf1
instance (NFData1 f, NFData1 g, NFData a) => NFData (Functor.Product f g a) where rnf = rnf1
instance (NFData1 f, NFData1 g, NFData a) => NFData (Functor.Sum f g a) where rnf = rnf1

instance NFData Version
instance NFData SrcLoc
instance NFData CallStack

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure status) = rnf status

instance (NFData a, NFData b) => NFData (a, b) where
  rnf (a, b) = a `deepseq` rnf b

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = a `deepseq` rnf (b, c)

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = a `deepseq` rnf (b, c, d)

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = a `deepseq` rnf (b, c, d, e)

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf (a, b, c, d, e, f) = a `deepseq` rnf (b, c, d, e, f)

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData (a, b, c, d, e, f, g) where
  rnf (a, b, c, d, e, f, g) = a `deepseq` rnf (b, c, d, e, f, g)

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h)
  => NFData (a, b, c, d, e, f, g, h) where
  rnf (a, b, c, d, e, f, g, h) = a `deepseq` rnf (b, c, d, e, f, g, h)

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i)
  => NFData (a, b, c, d, e, f, g, h, i) where
  rnf (a, b, c, d, e, f, g, h, i) = a `deepseq` rnf (b, c, d, e, f, g, h, i)

each :: Foldable t => (a -> ()) -> t a -> ()
each evaluate = foldr (seq . evaluate) ()

instance NFData1 [] where liftRnf = each
instance NFData1 NonEmpty where liftRnf = each
instance NFData1 Maybe where liftRnf = each
instance NFData1 Identity where liftRnf = each
instance NFData1 ZipList where liftRnf = each
instance NFData1 Down where liftRnf = each
instance NFData1 Dual where liftRnf = each
instance NFData1 First where liftRnf = each
instance NFData1 Last where liftRnf = each
instance NFData1 Sum where liftRnf = each
instance NFData1 Product where liftRnf = each
instance NFData1 Min where liftRnf = each
instance NFData1 Max where liftRnf = each
instance NFData1 Semigroup.First where liftRnf = each
instance NFData1 Semigroup.Last where liftRnf = each
instance NFData1 Option where liftRnf = each
instance NFData1 WrappedMonoid where liftRnf f = f . unwrapMonoid
instance NFData1 Ratio where liftRnf f (n :% d) = f n `seq` f d
instance NFData1 Proxy where liftRnf _ = rwhnf
instance NFData1 Fixed where liftRnf _ = rwhnf
instance NFData1 IORef where liftRnf _ = rwhnf
instance NFData1 (STRef s) where liftRnf _ = rwhnf

instance NFData a => NFData1 (Either a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Const a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Arg a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Array a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 ((,) a) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b) => NFData1 ((,,) a b) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c) => NFData1 ((,,,) a b c) where liftRnf = liftRnf2 rnf

instance (NFData1 f, NFData1 g) => NFData1 (Compose f g) where
  liftRnf f = liftRnf (liftRnf f) . getCompose

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Product f g) where
  liftRnf f (Functor.Pair a b) = liftRnf f a `seq` liftRnf f b

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Sum f g) where
  liftRnf f (Functor.InL a) = liftRnf f a
  liftRnf f (Functor.InR b) = liftRnf f b

instance NFData2 Either where liftRnf2 = either
instance NFData2 Const where liftRnf2 f _ = f . getConst
instance NFData2 Arg where liftRnf2 f g (Arg a b) = f a `seq` g b
instance NFData2 Array where liftRnf2 f g table = liftRnf2 f f (bounds table) `seq` each g table
instance NFData2 STRef where liftRnf2 _ _ = rwhnf
instance NFData2 (,) where liftRnf2 f g (a, b) = f a `seq` g b
instance NFData x => NFData2 ((,,) x) where liftRnf2 f g (x, a, b) = x `deepseq` f a `seq` g b
instance (NFData x, NFData y) => NFData2 ((,,,) x y) where liftRnf2 f g (x, y, a, b) = (x, y) `deepseq` f a `seq` g b
