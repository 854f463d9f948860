-- | Reducing values to numbers, for hash tables.
module Data.Hashable (Hashable (..), hashUsing, Hashed, hashed, unhashed, mapHashed, traverseHashed) where

import Data.Complex (Complex)
import Data.Fixed (Fixed (..))
import Data.Foldable (foldl', toList)
import Data.Functor.Compose (Compose (..))
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity)
import Data.Int
import Data.IntMap (IntMap)
import qualified Data.IntMap as IntMap
import Data.IntSet (IntSet)
import qualified Data.IntSet as IntSet
import Data.Map (Map)
import qualified Data.Map as Map
import Data.Proxy (Proxy)
import Data.Semigroup (Arg (..), First, Last, Max, Min)
import Data.Sequence (Seq)
import Data.Set (Set)
import Data.String (IsString (..))
import Data.Tree (Tree (..))
import Data.Unique (Unique, hashUnique)
import Data.Version (Version (..))
import Data.Void (Void, absurd)
import Data.Word
import Naira.Internal.Hashable
import Naira.Internal.NFData (NFData (..))
import Naira.Internal.Types (NonEmpty, Ratio (..))
import Numeric.Natural (Natural)

-- | 'hashWithSalt' of a function of the value.
hashUsing :: Hashable b => (a -> b) -> Int -> a -> Int
hashUsing f salt = hashWithSalt salt . f

-- | A value that remembers its hash.
data Hashed a = Hashed a !Int

-- | Hashes a value once.
hashed :: Hashable a => a -> Hashed a
hashed a = Hashed a (hash a)

-- | The value.
unhashed :: Hashed a -> a
unhashed (Hashed a _) = a

-- | Changes the value.
mapHashed :: Hashable b => (a -> b) -> Hashed a -> Hashed b
mapHashed f = hashed . f . unhashed

-- | Changes the value with an effect.
traverseHashed :: (Hashable b, Functor f) => (a -> f b) -> Hashed a -> f (Hashed b)
traverseHashed f = fmap hashed . f . unhashed

instance Eq a => Eq (Hashed a) where Hashed a g == Hashed b h = g == h && a == b
instance Ord a => Ord (Hashed a) where compare a b = compare (unhashed a) (unhashed b)
instance Show a => Show (Hashed a) where
  showsPrec context a = showParen (context > 10) (showString "hashed " . showsPrec 11 (unhashed a))
instance Foldable Hashed where foldr f end a = f (unhashed a) end
instance NFData a => NFData (Hashed a) where rnf = rnf . unhashed
instance (IsString a, Hashable a) => IsString (Hashed a) where fromString = hashed . fromString
instance Hashable (Hashed a) where { hash (Hashed _ h) = h; hashWithSalt salt = mixIn salt . hash }

instance Hashable Int8 where { hash = fromIntegral; hashWithSalt salt = mixIn salt . hash }
instance Hashable Int16 where { hash = fromIntegral; hashWithSalt salt = mixIn salt . hash }
instance Hashable Int32 where { hash = fromIntegral; hashWithSalt salt = mixIn salt . hash }
instance Hashable Int64 where { hash = fromIntegral; hashWithSalt salt = mixIn salt . hash }
instance Hashable Word8 where { hash = fromIntegral; hashWithSalt salt = mixIn salt . hash }
instance Hashable Word16 where { hash = fromIntegral; hashWithSalt salt = mixIn salt . hash }
instance Hashable Word32 where { hash = fromIntegral; hashWithSalt salt = mixIn salt . hash }
instance Hashable Word64 where { hash = fromIntegral; hashWithSalt salt = mixIn salt . hash }
instance Hashable Natural where { hash = hash . toInteger; hashWithSalt salt = mixIn salt . hash }
instance Hashable Unique where hashWithSalt = hashUsing hashUnique
instance Hashable Version where hashWithSalt = hashUsing versionBranch
instance Hashable Void where hashWithSalt _ = absurd
instance Hashable IntSet where hashWithSalt = hashUsing IntSet.toList
instance Hashable (Proxy a) where hashWithSalt salt _ = salt
instance Hashable (Fixed a) where hashWithSalt salt (MkFixed n) = hashWithSalt salt n
instance Hashable a => Hashable (Ratio a) where hashWithSalt salt (n :% d) = hashWithSalt salt (n, d)
instance Hashable a => Hashable (Const a b) where hashWithSalt = hashUsing getConst
instance Hashable a => Hashable (Arg a b) where hashWithSalt salt (Arg a _) = hashWithSalt salt a

instance Hashable1 NonEmpty where liftHashWithSalt = foldl'
instance Hashable1 Identity where liftHashWithSalt = foldl'
instance Hashable1 Complex where liftHashWithSalt = foldl'
instance Hashable1 Min where liftHashWithSalt = foldl'
instance Hashable1 Max where liftHashWithSalt = foldl'
instance Hashable1 First where liftHashWithSalt = foldl'
instance Hashable1 Last where liftHashWithSalt = foldl'
instance Hashable1 Proxy where liftHashWithSalt _ salt _ = salt
instance Hashable1 Seq where liftHashWithSalt element salt = liftHashWithSalt element salt . toList
instance Hashable1 Set where liftHashWithSalt element salt = liftHashWithSalt element salt . toList
instance Hashable1 IntMap where
  liftHashWithSalt element salt = liftHashWithSalt (liftHashWithSalt element) salt . IntMap.toList
instance Hashable k => Hashable1 (Map k) where liftHashWithSalt = defaultLiftHashWithSalt
instance Hashable2 Map where
  liftHashWithSalt2 key value salt = liftHashWithSalt (liftHashWithSalt2 key value) salt . Map.toList

instance Hashable1 Tree where
  liftHashWithSalt element salt (Node x children) =
    liftHashWithSalt (liftHashWithSalt element) (element salt x) children

instance (Hashable1 f, Hashable1 g) => Hashable1 (Compose f g) where
  liftHashWithSalt element salt = liftHashWithSalt (liftHashWithSalt element) salt . getCompose

instance Hashable a => Hashable (NonEmpty a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (Identity a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (Complex a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (Min a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (Max a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (First a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (Last a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (Seq a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (Set a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (IntMap a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (Tree a) where hashWithSalt = hashWithSalt1
instance (Hashable k, Hashable a) => Hashable (Map k a) where hashWithSalt = hashWithSalt2
instance (Hashable1 f, Hashable1 g, Hashable a) => Hashable (Compose f g a) where hashWithSalt = hashWithSalt1
