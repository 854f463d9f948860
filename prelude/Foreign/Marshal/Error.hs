-- | Results of C functions that stand for failure.
module Foreign.Marshal.Error (throwIf, throwIf_, throwIfNeg, throwIfNeg_, throwIfNull, void) where

import Naira.Internal.Ptr (Ptr, nullPtr)

-- | Runs the action, and throws a user error if the test says that it has failed.
throwIf :: (a -> Bool) -> (a -> String) -> IO a -> IO a
throwIf failed describe action =
  action >>= \result -> if failed result then ioError (userError (describe result)) else return result

-- | 'throwIf', without the result.
throwIf_ :: (a -> Bool) -> (a -> String) -> IO a -> IO ()
throwIf_ failed describe = void . throwIf failed describe

-- | 'throwIf', where failure is a negative number.
throwIfNeg :: (Ord a, Num a) => (a -> String) -> IO a -> IO a
throwIfNeg = throwIf (< 0)

-- | 'throwIfNeg', without the result.
throwIfNeg_ :: (Ord a, Num a) => (a -> String) -> IO a -> IO ()
throwIfNeg_ = throwIf_ (< 0)

-- | 'throwIf', where failure is null.
throwIfNull :: String -> IO (Ptr a) -> IO (Ptr a)
throwIfNull = throwIf (== nullPtr) . const

-- | Drops an action's result.
void :: IO a -> IO ()
void = (() <$)
