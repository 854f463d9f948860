-- | The splittable generator of Steele, Lea and Flood. It is fast, and of no use for secrets.
module System.Random.SplitMix
  ( SMGen, mkSMGen, initSMGen, newSMGen, seedSMGen, seedSMGen', unseedSMGen, splitSMGen
  , nextWord64, nextWord32, nextTwoWord32, nextInt, nextDouble, nextFloat, nextInteger
  , bitmaskWithRejection32, bitmaskWithRejection32', bitmaskWithRejection64, bitmaskWithRejection64'
  ) where

import Data.Bits
import Data.IORef
import Data.Word (Word32, Word64)
import Naira.Internal.Clock (Clock (..), nanoseconds)
import Naira.Internal.NFData (NFData (..), rwhnf)
import Naira.Internal.Unsafe (unsafePerformIO)

-- | A counter, and the odd step that it advances by.
data SMGen = SMGen !Word64 !Word64 deriving (Show)

instance Read SMGen where
  readsPrec context = readParen (context > 10) $ \text ->
    [(SMGen seed step, rest) | ("SMGen", a) <- lex text, (seed, b) <- readsPrec 11 a,
      (step, rest) <- readsPrec 11 b, odd step]

instance NFData SMGen where rnf = rwhnf

-- Three shifts with two multiplications between them, each of which can be undone.
scramble :: Int -> Word64 -> Int -> Word64 -> Int -> Word64 -> Word64
scramble i m j n k start = fold k (n * fold j (m * fold i start))
  where fold by z = z `xor` unsafeShiftR z by
{-# INLINE scramble #-}

-- The finaliser of MurmurHash3. Its multipliers are negated, so that each literal fits in a word.
output :: Word64 -> Word64
output z = scramble 33 (-0x00ae502812aa7333) 33 (-0x3b314601e57a13ad) 33 z
{-# INLINE output #-}

-- A step from Stafford's thirteenth variant of that, with enough changes from one bit to the next.
stepFrom :: Word64 -> Word64
stepFrom z = if popCount (step `xor` unsafeShiftR step 1) < 24 then step `xor` 0xaaaaaaaaaaaaaaaa else step
  where step = scramble 30 0xbf58476d1ce4e5b9 27 0x94d049bb133111eb 31 z .|. 1

-- | A generator from any seed.
mkSMGen :: Word64 -> SMGen
mkSMGen seed = SMGen (output seed) (stepFrom (seed + 0x9e3779b97f4a7c15))

-- | A generator from the clock.
initSMGen :: IO SMGen
initSMGen = mkSMGen . fromIntegral <$> nanoseconds Wall

source :: IORef SMGen
source = unsafePerformIO (initSMGen >>= newIORef)
{-# NOINLINE source #-}

-- | A generator that is split off a global one.
newSMGen :: IO SMGen
newSMGen = atomicModifyIORef' source splitSMGen

-- | The generator with this counter and step, which is made odd.
seedSMGen :: Word64 -> Word64 -> SMGen
seedSMGen seed step = SMGen seed (step .|. 1)

-- | 'seedSMGen' of a pair.
seedSMGen' :: (Word64, Word64) -> SMGen
seedSMGen' = uncurry seedSMGen

-- | The counter and the step.
unseedSMGen :: SMGen -> (Word64, Word64)
unseedSMGen (SMGen seed step) = (seed, step)

-- | Two generators that seem independent.
splitSMGen :: SMGen -> (SMGen, SMGen)
splitSMGen (SMGen seed step) = (SMGen (seed + 2 * step) step, SMGen (output (seed + step)) (stepFrom (seed + 2 * step)))

-- Every draw is cheap and cannot fail, so it is made at once.
draw :: (Word64 -> a) -> SMGen -> (a, SMGen)
draw convert (SMGen seed step) =
  let { !next = SMGen (seed + step) step; !x = convert (output (seed + step)) } in (x, next)
{-# INLINE draw #-}

-- | 64 bits.
nextWord64 :: SMGen -> (Word64, SMGen)
nextWord64 = draw id
{-# INLINE nextWord64 #-}

-- | 32 bits.
nextWord32 :: SMGen -> (Word32, SMGen)
nextWord32 = draw fromIntegral
{-# INLINE nextWord32 #-}

-- | The high and the low half of 64 bits.
nextTwoWord32 :: SMGen -> (Word32, Word32, SMGen)
nextTwoWord32 g = case nextWord64 g of (w, next) -> (fromIntegral (unsafeShiftR w 32), fromIntegral w, next)

-- | Any 'Int'.
nextInt :: SMGen -> (Int, SMGen)
nextInt = draw fromIntegral

-- | A number from 0 up to but without 1.
nextDouble :: SMGen -> (Double, SMGen)
nextDouble = draw (\w -> fromIntegral (fromIntegral (unsafeShiftR w 11) :: Int) / 9007199254740992)

-- | A number from 0 up to but without 1.
nextFloat :: SMGen -> (Float, SMGen)
nextFloat = draw (\w -> fromIntegral (fromIntegral (unsafeShiftR w 8 .&. 0xffffff) :: Int) / 16777216)

-- | A number between two bounds, which are included and may come in either order.
nextInteger :: Integer -> Integer -> SMGen -> (Integer, SMGen)
nextInteger a b g = if a == b then (a, g) else attempt g
  where
    limit = abs (a - b)
    digits = takeWhile (> 0) (iterate (`shiftR` 64) limit)
    highest now = case nextWord64 now of (w, next) -> (toInteger (w .&. covering (fromInteger (last digits))), next)
    attempt now = case foldl append (highest now) (tail digits) of
      (n, next) -> if n > limit then attempt next else (min a b + n, next)
    append (!n, now) _ = case nextWord64 now of (w, next) -> (shiftL n 64 + toInteger w, next)

-- Ones up to the highest bit of a number, and at least one.
covering :: (FiniteBits a, Num a) => a -> a
covering n = complement 0 `unsafeShiftR` countLeadingZeros (n .|. 1)
{-# INLINE covering #-}

-- Draws as many bits as the limit has, until they pass the test.
rejecting :: (FiniteBits a, Num a) => (SMGen -> (a, SMGen)) -> a -> (a -> Bool) -> SMGen -> (a, SMGen)
rejecting next limit fits = go
  where go g = case next g of (w, later) -> let !n = w .&. covering limit in if fits n then (n, later) else go later
{-# INLINE rejecting #-}

-- | A number below the limit, or with the prime up to and including it.
bitmaskWithRejection32, bitmaskWithRejection32' :: Word32 -> SMGen -> (Word32, SMGen)
bitmaskWithRejection32 0 = errorWithoutStackTrace "bitmaskWithRejection32 0"
bitmaskWithRejection32 limit = bitmaskWithRejection32' (limit - 1)
bitmaskWithRejection32' limit = rejecting nextWord32 limit (<= limit)

-- | The same for 64 bits.
bitmaskWithRejection64, bitmaskWithRejection64' :: Word64 -> SMGen -> (Word64, SMGen)
bitmaskWithRejection64 0 = errorWithoutStackTrace "bitmaskWithRejection64 0"
bitmaskWithRejection64 limit = bitmaskWithRejection64' (limit - 1)
bitmaskWithRejection64' limit = rejecting nextWord64 limit (<= limit)
