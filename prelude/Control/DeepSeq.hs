-- | Evaluating data structures fully.
module Control.DeepSeq (NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf) where

import Control.Applicative (Const (..), ZipList (..))
import Data.Array (Array, bounds, elems)
import Data.Complex (Complex (..))
import Data.Functor.Identity (Identity (..))
import Data.IORef (IORef)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Monoid (All, Any, Dual (..), First (..), Last (..), Product (..), Sum (..))
import Data.Ord (Down (..))
import Data.Proxy (Proxy)
import Data.STRef (STRef)
import Data.Semigroup (Arg (..), Max (..), Min (..))
import Data.Void (Void)
import Data.Word (Word16, Word32, Word64, Word8)
import Naira.Internal.TopHandler (ExitCode (..))
import Naira.Internal.Types (NonEmpty (..), Ratio (..))
import Numeric.Natural (Natural)

infixr 0 $!!, `deepseq`
infixl 4 <$!!>

foreign import prim "normalise" normalise :: a -> a

-- | Types that can be evaluated fully. By default 'rnf' evaluates every field of every constructor that it meets.
class NFData a where
  rnf :: a -> ()
  rnf a = rwhnf (normalise a)

-- | 'rnf' for a type whose weak head normal form is its normal form.
rwhnf :: a -> ()
rwhnf a = a `seq` ()
{-# INLINE rwhnf #-}

-- | Evaluates the first argument fully, and gives the second.
deepseq :: NFData a => a -> b -> b
deepseq a b = rnf a `seq` b
{-# INLINE deepseq #-}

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
instance NFData a => NFData (Const a b) where rnf (Const a) = rnf a

instance NFData a => NFData [a] where rnf = foldr deepseq ()
instance NFData a => NFData (NonEmpty a) where rnf (a :| as) = a `deepseq` rnf as
instance NFData a => NFData (Maybe a) where rnf = maybe () rnf
instance NFData a => NFData (Ratio a) where rnf (n :% d) = n `deepseq` rnf d
instance NFData a => NFData (Complex a) where rnf (x :+ y) = x `deepseq` rnf y
instance (NFData a, NFData b) => NFData (Either a b) where rnf = either rnf rnf
instance (NFData a, NFData b) => NFData (Arg a b) where rnf (Arg a b) = a `deepseq` rnf b
instance (NFData i, NFData a) => NFData (Array i a) where rnf table = bounds table `deepseq` rnf (elems table)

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
