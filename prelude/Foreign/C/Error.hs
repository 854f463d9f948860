-- | @errno@, and its translation to exceptions.
module Foreign.C.Error
  ( module Naira.Internal.Errno, getErrno, resetErrno, errnoToIOError, throwErrno, throwErrnoIf, throwErrnoIf_
  , throwErrnoIfRetry, throwErrnoIfRetry_, throwErrnoIfMinus1, throwErrnoIfMinus1_, throwErrnoIfMinus1Retry
  , throwErrnoIfMinus1Retry_, throwErrnoIfNull, throwErrnoIfNullRetry, throwErrnoIfRetryMayBlock
  , throwErrnoIfRetryMayBlock_, throwErrnoIfMinus1RetryMayBlock, throwErrnoIfMinus1RetryMayBlock_
  , throwErrnoIfNullRetryMayBlock, throwErrnoPath, throwErrnoPathIf, throwErrnoPathIf_, throwErrnoPathIfNull
  , throwErrnoPathIfMinus1, throwErrnoPathIfMinus1_
  ) where

import Control.Monad (void)
import Foreign.C.String (CString, peekCString)
import Foreign.C.Types (CInt (..))
import Naira.Internal.Address (locally)
import Naira.Internal.Errno
import Naira.Internal.IOError
import Naira.Internal.Ptr (Ptr, nullPtr)
import System.IO.Error (ioeSetErrorString, mkIOError)

foreign import prim "errno_set" setErrno :: Errno -> IO ()
foreign import ccall unsafe "strerror" describeErrno :: Errno -> IO CString

-- | @errno@, as the last foreign action left it.
foreign import prim "errno_get" getErrno :: IO Errno

-- | Sets @errno@ to 'eOK'.
resetErrno :: IO ()
resetErrno = setErrno eOK

-- | The exception for a code, given where it arose, and perhaps the handle and the path.
errnoToIOError :: String -> Errno -> Maybe Handle -> Maybe String -> IOError
errnoToIOError location errno@(Errno code) handle path =
  mkIOError kind location handle path `ioeSetErrorString` locally (describeErrno errno >>= peekCString)
  where
    kind = head ([found | (found, codes) <- errorTypes, code `elem` codes] ++ [OtherError])

errorTypes :: [(IOErrorType, [CInt])]
errorTypes =
  [ (PermissionDenied, [1, 13, 27, 30, 122])
  , (NoSuchThing, [2, 3, 6, 10, 42, 61, 64, 101, 111, 112, 113])
  , (Interrupted, [4])
  , (HardwareFault, [5])
  , (ResourceExhausted, [7, 11, 12, 23, 24, 28, 31, 37, 63, 87, 90, 105, 109])
  , (InvalidArgument, [8, 9, 15, 22, 33, 36, 40, 60, 84, 88, 89, 107])
  , (ResourceBusy, [16, 26, 35, 98])
  , (AlreadyExists, [17, 106, 114, 115])
  , (UnsupportedOperation, [18, 19, 29, 34, 38, 72, 92, 94, 95, 96, 97, 99])
  , (InappropriateType, [20, 21, 74])
  , (IllegalOperation, [25, 66, 108])
  , (ResourceVanished, [32, 43, 67, 70, 78, 100, 102, 104, 116])
  , (UnsatisfiedConstraints, [39, 69])
  , (TimeExpired, [62, 110])
  , (ProtocolError, [71, 91, 93])
  ]

-- | Throws the exception for the present @errno@.
throwErrno :: String -> IO a
throwErrno location = throwFor location Nothing

-- | The same, for a path.
throwErrnoPath :: String -> FilePath -> IO a
throwErrnoPath location = throwFor location . Just

throwFor :: String -> Maybe FilePath -> IO a
throwFor location path = getErrno >>= \errno -> ioError (errnoToIOError location errno Nothing path)

-- | Runs the action, and throws if the test says that it has failed.
throwErrnoIf :: (a -> Bool) -> String -> IO a -> IO a
throwErrnoIf failed location action = action >>= \result -> if failed result then throwErrno location else return result

-- | The same, for a path.
throwErrnoPathIf :: (a -> Bool) -> String -> FilePath -> IO a -> IO a
throwErrnoPathIf failed location path action =
  action >>= \result -> if failed result then throwErrnoPath location path else return result

-- | 'throwErrnoIf', but an action that a signal has interrupted is run again.
throwErrnoIfRetry :: (a -> Bool) -> String -> IO a -> IO a
throwErrnoIfRetry failed location action = retrying failed location action (const Nothing)

-- | 'throwErrnoIfRetry', but one that would block is also run again, after the second action.
throwErrnoIfRetryMayBlock :: (a -> Bool) -> String -> IO a -> IO b -> IO a
throwErrnoIfRetryMayBlock failed location action wait = retrying failed location action remedy
  where
    remedy errno = if errno == eWOULDBLOCK then Just (void wait) else Nothing

retrying :: (a -> Bool) -> String -> IO a -> (Errno -> Maybe (IO ())) -> IO a
retrying failed location action remedy = attempt
  where
    attempt = action >>= \result -> if failed result then getErrno >>= recover else return result
    recover errno
      | errno == eINTR = attempt
      | otherwise = maybe (throwErrno location) (>> attempt) (remedy errno)

-- | 'throwErrnoIf', without the result.
throwErrnoIf_ :: (a -> Bool) -> String -> IO a -> IO ()
throwErrnoIf_ failed location action = void (throwErrnoIf failed location action)

-- | 'throwErrnoIfRetry', without the result.
throwErrnoIfRetry_ :: (a -> Bool) -> String -> IO a -> IO ()
throwErrnoIfRetry_ failed location action = void (throwErrnoIfRetry failed location action)

-- | 'throwErrnoIf', where failure is -1.
throwErrnoIfMinus1 :: (Eq a, Num a) => String -> IO a -> IO a
throwErrnoIfMinus1 = throwErrnoIf (== -1)

-- | 'throwErrnoIfMinus1', without the result.
throwErrnoIfMinus1_ :: (Eq a, Num a) => String -> IO a -> IO ()
throwErrnoIfMinus1_ location action = void (throwErrnoIfMinus1 location action)

-- | 'throwErrnoIfRetry', where failure is -1.
throwErrnoIfMinus1Retry :: (Eq a, Num a) => String -> IO a -> IO a
throwErrnoIfMinus1Retry = throwErrnoIfRetry (== -1)

-- | 'throwErrnoIfMinus1Retry', without the result.
throwErrnoIfMinus1Retry_ :: (Eq a, Num a) => String -> IO a -> IO ()
throwErrnoIfMinus1Retry_ location action = void (throwErrnoIfMinus1Retry location action)

-- | 'throwErrnoIf', where failure is null.
throwErrnoIfNull :: String -> IO (Ptr a) -> IO (Ptr a)
throwErrnoIfNull = throwErrnoIf (== nullPtr)

-- | 'throwErrnoIfRetry', where failure is null.
throwErrnoIfNullRetry :: String -> IO (Ptr a) -> IO (Ptr a)
throwErrnoIfNullRetry = throwErrnoIfRetry (== nullPtr)

-- | 'throwErrnoIfRetryMayBlock', without the result.
throwErrnoIfRetryMayBlock_ :: (a -> Bool) -> String -> IO a -> IO b -> IO ()
throwErrnoIfRetryMayBlock_ failed location action wait = void (throwErrnoIfRetryMayBlock failed location action wait)

-- | 'throwErrnoIfRetryMayBlock', where failure is -1.
throwErrnoIfMinus1RetryMayBlock :: (Eq a, Num a) => String -> IO a -> IO b -> IO a
throwErrnoIfMinus1RetryMayBlock = throwErrnoIfRetryMayBlock (== -1)

-- | 'throwErrnoIfMinus1RetryMayBlock', without the result.
throwErrnoIfMinus1RetryMayBlock_ :: (Eq a, Num a) => String -> IO a -> IO b -> IO ()
throwErrnoIfMinus1RetryMayBlock_ location action wait = void (throwErrnoIfMinus1RetryMayBlock location action wait)

-- | 'throwErrnoIfRetryMayBlock', where failure is null.
throwErrnoIfNullRetryMayBlock :: String -> IO (Ptr a) -> IO b -> IO (Ptr a)
throwErrnoIfNullRetryMayBlock = throwErrnoIfRetryMayBlock (== nullPtr)

-- | 'throwErrnoPathIf', without the result.
throwErrnoPathIf_ :: (a -> Bool) -> String -> FilePath -> IO a -> IO ()
throwErrnoPathIf_ failed location path action = void (throwErrnoPathIf failed location path action)

-- | 'throwErrnoPathIf', where failure is null.
throwErrnoPathIfNull :: String -> FilePath -> IO (Ptr a) -> IO (Ptr a)
throwErrnoPathIfNull = throwErrnoPathIf (== nullPtr)

-- | 'throwErrnoPathIf', where failure is -1.
throwErrnoPathIfMinus1 :: (Eq a, Num a) => String -> FilePath -> IO a -> IO a
throwErrnoPathIfMinus1 = throwErrnoPathIf (== -1)

-- | 'throwErrnoPathIfMinus1', without the result.
throwErrnoPathIfMinus1_ :: (Eq a, Num a) => String -> FilePath -> IO a -> IO ()
throwErrnoPathIfMinus1_ location path action = void (throwErrnoPathIfMinus1 location path action)
