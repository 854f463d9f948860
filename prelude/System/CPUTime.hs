-- | The processor time that this operating-system process has used.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

foreign import prim "cpu_time" nanoseconds :: IO Int

-- | The time in picoseconds.
getCPUTime :: IO Integer
getCPUTime = (* cpuTimePrecision) . toInteger <$> nanoseconds

-- | The smallest step of 'getCPUTime'.
cpuTimePrecision :: Integer
cpuTimePrecision = 1000
