-- | Complex numbers.
module Data.Complex (Complex (..), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate) where

import Control.Monad.Fix (MonadFix (..), fix)
import Control.Monad.Zip (MonadZip (..))
import Naira.Internal.Float (Floating (..))

infix 6 :+

-- | A real and an imaginary part.
data Complex a = !a :+ !a deriving (Eq, Show, Read, Functor, Foldable, Traversable)

-- | The rectangular parts.
realPart, imagPart :: Complex a -> a
realPart (x :+ _) = x
imagPart (_ :+ y) = y

-- | The reflection in the real axis.
conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

-- | The number with a magnitude and a phase.
mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = (radius * cos angle) :+ (radius * sin angle)

-- | The number with magnitude 1 and a phase.
cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

-- | The magnitude and the phase.
polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

-- Whether squares and products of such numbers stay well within the range of every floating type, so that scaling
-- them by a power of two first could not change any result.
moderate :: RealFloat a => a -> Bool
moderate x = let size = abs x in size < 1073741824 && (size * 1073741824 > 1 || size == 0)
{-# INLINE moderate #-}

-- | The distance from zero, which overflows only if the result does.
magnitude :: RealFloat a => Complex a -> a
magnitude (x :+ y)
  | moderate x && moderate y = sqrt (x * x + y * y)
  | otherwise = scaleFloat scale (sqrt (scaleFloat (negate scale) x ^ 2 + scaleFloat (negate scale) y ^ 2))
  where
    scale = max (exponent x) (exponent y)

-- | The angle from the positive real axis, between @-pi@ and 'pi'. That of zero is 0.
phase :: RealFloat a => Complex a -> a
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  {-# INLINE (+) #-}
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  {-# INLINE (-) #-}
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  {-# INLINE (*) #-}
  negate z = fmap negate z
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else let size = magnitude z in fmap (/ size) z
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / (c :+ d)
    | moderate a && moderate b && moderate c && moderate d = over c d
    | otherwise = let scale = negate (max (exponent c) (exponent d)) in over (scaleFloat scale c) (scaleFloat scale d)
    where
      over c' d' = let norm = c * c' + d * d' in ((a * c' + b * d') / norm) :+ ((b * c' - a * d') / norm)
  fromRational r = fromRational r :+ 0

-- Multiplication by i and by -i.
turnLeft, turnRight :: Num a => Complex a -> Complex a
turnLeft (x :+ y) = negate y :+ x
turnRight (x :+ y) = y :+ negate x

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  sqrt z@(x :+ y)
    | z == 0 = 0
    | x < 0 = smaller :+ withSignOfY larger
    | otherwise = larger :+ withSignOfY smaller
    where
      larger = sqrt ((magnitude z + abs x) / 2)
      smaller = abs y / (larger * 2)
      withSignOfY part = if y < 0 then negate part else part
  base@(x :+ y) ** power@(p :+ _)
    | power == 0 = 1
    | base == 0 = limit 0 infinity
    | isInfinite x || isInfinite y = limit infinity 0
    | otherwise = exp (log base * power)
    where
      infinity = 1 / 0
      limit ifPositive ifNegative = case compare p 0 of
        GT -> ifPositive :+ 0
        LT -> ifNegative :+ 0
        EQ -> (0 / 0) :+ (0 / 0)
  sin (x :+ y) = (sin x * cosh y) :+ (cos x * sinh y)
  cos (x :+ y) = (cos x * cosh y) :+ negate (sin x * sinh y)
  sinh (x :+ y) = (cos y * sinh x) :+ (sin y * cosh x)
  cosh (x :+ y) = (cos y * cosh x) :+ (sin y * sinh x)
  asin z = turnRight (log (turnLeft z + sqrt (1 - z * z)))
  acos z = turnRight (log (z + turnLeft (sqrt (1 - z * z))))
  atan z@(x :+ y) = turnRight (log (((1 - y) :+ x) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))
  log1p z@(x :+ y)
    | abs x < 0.5 && abs y < 0.5 =
        let excess = 2 * x + x * x + y * y in log1p (excess / (1 + sqrt (excess + 1))) :+ atan2 y (1 + x)
    | otherwise = log (1 + z)
  expm1 z@(x :+ y)
    | x * x + y * y < 1 =
        let growth = expm1 x
            dip = -2 * sin (y / 2) ^ 2
         in (growth * dip + growth + dip) :+ ((growth + 1) * sin y)
    | otherwise = exp z - 1

instance Applicative Complex where
  pure a = a :+ a
  (f :+ g) <*> (a :+ b) = f a :+ g b

instance Monad Complex where
  (a :+ b) >>= next = realPart (next a) :+ imagPart (next b)

instance MonadFix Complex where
  mfix f = fix (realPart . f) :+ fix (imagPart . f)

instance MonadZip Complex where
  mzipWith f a b = f <$> a <*> b
