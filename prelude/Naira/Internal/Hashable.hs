{-# LANGUAGE DefaultSignatures, TypeFamilies #-}

-- | The classes of "Data.Hashable", with their instances for the Prelude's types.
module Naira.Internal.Hashable
  ( Hashable (..), Hashable1 (..), Hashable2 (..), hashWithSalt1, hashWithSalt2, defaultLiftHashWithSalt, mixIn
  ) where

import Data.Bits (xor)
import GHC.Generics
import Naira.Internal.Primitive (doubleToBits, floatToDouble, integerIsSmall, wordShiftRight)

infixl 0 `hashWithSalt`

-- | Types whose values can be reduced to a number, which is the same for equal values, on every run and every PE.
class Hashable a where
  hashWithSalt :: Int -> a -> Int
  default hashWithSalt :: (Generic a, Parts (Rep a)) => Int -> a -> Int
  hashWithSalt salt a = hashParts salt (from a)
  hash :: a -> Int
  hash = hashWithSalt (-3750763034362895579)

-- The generic forms of a type. Each choice between constructors counts as a field.
class Parts f where
  hashParts :: Int -> f x -> Int

instance Parts V1 where hashParts salt _ = salt
instance Parts U1 where hashParts salt _ = salt
instance Hashable a => Parts (K1 i a) where hashParts salt (K1 a) = hashWithSalt salt a
instance Parts f => Parts (M1 i c f) where hashParts salt (M1 a) = hashParts salt a
instance (Parts f, Parts g) => Parts (f :*: g) where hashParts salt (a :*: b) = hashParts (hashParts salt a) b

instance (Parts f, Parts g) => Parts (f :+: g) where
  hashParts salt (L1 a) = hashParts (mixIn salt 0) a
  hashParts salt (R1 b) = hashParts (mixIn salt 1) b

-- | Type constructors of one argument, given how to hash that.
class Hashable1 t where
  liftHashWithSalt :: (Int -> a -> Int) -> Int -> t a -> Int

-- | Type constructors of two arguments.
class Hashable2 t where
  liftHashWithSalt2 :: (Int -> a -> Int) -> (Int -> b -> Int) -> Int -> t a b -> Int

-- | 'hashWithSalt' through the constructor.
hashWithSalt1 :: (Hashable1 f, Hashable a) => Int -> f a -> Int
hashWithSalt1 = liftHashWithSalt hashWithSalt
{-# INLINE hashWithSalt1 #-}

-- | 'hashWithSalt' through the constructor.
hashWithSalt2 :: (Hashable2 f, Hashable a, Hashable b) => Int -> f a b -> Int
hashWithSalt2 = liftHashWithSalt2 hashWithSalt hashWithSalt
{-# INLINE hashWithSalt2 #-}

-- | 'liftHashWithSalt' in terms of 'liftHashWithSalt2'.
defaultLiftHashWithSalt :: (Hashable2 f, Hashable a) => (Int -> b -> Int) -> Int -> f a b -> Int
defaultLiftHashWithSalt = liftHashWithSalt2 hashWithSalt

-- | One step of the Fowler-Noll-Vo hash, on a whole word.
mixIn :: Int -> Int -> Int
mixIn salt word = (salt * 1099511628211) `xor` word
{-# INLINE mixIn #-}

instance Hashable Int where { hash = id; hashWithSalt = mixIn }
instance Hashable Word where { hash = fromIntegral; hashWithSalt salt = mixIn salt . hash }
instance Hashable Char where { hash = fromEnum; hashWithSalt salt = mixIn salt . hash }
instance Hashable Bool where { hash = fromEnum; hashWithSalt salt = mixIn salt . hash }
instance Hashable Ordering where { hash = fromEnum; hashWithSalt salt = mixIn salt . hash }
instance Hashable () where { hash = fromEnum; hashWithSalt salt = mixIn salt . hash }

instance Hashable Integer where
  hash n = if integerIsSmall n then fromInteger n else mixIn (fromInteger n) (fromInteger (n `rem` 2305843009213693951))
  hashWithSalt salt = mixIn salt . hash

-- The low bits of a round number are all 0, so the high ones are folded into them. Both zeros are equal.
instance Hashable Double where
  hash x = if x == 0 then 0 else let bits = doubleToBits x in fold (fold bits * 1099511628211)
    where fold n = n `xor` wordShiftRight n 32
  hashWithSalt salt = mixIn salt . hash

instance Hashable Float where
  hash = hash . floatToDouble
  hashWithSalt salt = mixIn salt . hash

-- The length tells apart nested lists with the same elements.
instance Hashable1 [] where
  liftHashWithSalt element = go 0
    where
      go !count !salt [] = mixIn salt count
      go count salt (x : xs) = go (count + 1) (element salt x) xs
  {-# INLINE liftHashWithSalt #-}

instance Hashable1 Maybe where
  liftHashWithSalt element salt = maybe (mixIn salt 0) (element (mixIn salt 1))

instance Hashable2 Either where
  liftHashWithSalt2 left right salt = either (left (mixIn salt 0)) (right (mixIn salt 1))

instance Hashable2 (,) where
  liftHashWithSalt2 first second salt (a, b) = second (first salt a) b

instance Hashable a => Hashable1 (Either a) where liftHashWithSalt = defaultLiftHashWithSalt
instance Hashable a => Hashable1 ((,) a) where liftHashWithSalt = defaultLiftHashWithSalt

instance Hashable a => Hashable [a] where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (Maybe a) where hashWithSalt = hashWithSalt1
instance (Hashable a, Hashable b) => Hashable (Either a b) where hashWithSalt = hashWithSalt2
instance (Hashable a, Hashable b) => Hashable (a, b) where hashWithSalt = hashWithSalt2

instance (Hashable a, Hashable b, Hashable c) => Hashable (a, b, c) where
  hashWithSalt salt (a, b, c) = hashWithSalt (hashWithSalt salt (a, b)) c

instance (Hashable a, Hashable b, Hashable c, Hashable d) => Hashable (a, b, c, d) where
  hashWithSalt salt (a, b, c, d) = hashWithSalt (hashWithSalt salt (a, b, c)) d

instance (Hashable a, Hashable b, Hashable c, Hashable d, Hashable e) => Hashable (a, b, c, d, e) where
  hashWithSalt salt (a, b, c, d, e) = hashWithSalt (hashWithSalt salt (a, b, c, d)) e

instance (Hashable a, Hashable b, Hashable c, Hashable d, Hashable e, Hashable f)
  => Hashable (a, b, c, d, e, f) where
  hashWithSalt salt (a, b, c, d, e, f) = hashWithSalt (hashWithSalt salt (a, b, c, d, e)) f

instance (Hashable a, Hashable b, Hashable c, Hashable d, Hashable e, Hashable f, Hashable g)
  => Hashable (a, b, c, d, e, f, g) where
  hashWithSalt salt (a, b, c, d, e, f, g) = hashWithSalt (hashWithSalt salt (a, b, c, d, e, f)) g
