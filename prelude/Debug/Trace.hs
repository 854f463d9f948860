-- | Messages on standard error from pure code. Each is written by the PE that evaluates it.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM, putTraceMsg
  , traceEvent, traceEventIO, traceMarker, traceMarkerIO
  ) where

import Naira.Internal.Unsafe (runIO)

-- | Writes a line to standard error.
foreign import prim "trace_line" traceIO :: String -> IO ()

-- | Writes the message when the result is demanded.
trace, traceStack :: String -> a -> a
trace message result = runIO (traceIO message >> return result)
{-# NOINLINE trace #-}
traceStack = trace

-- | Writes a string and gives it.
traceId :: String -> String
traceId message = trace message message

-- | Shows the first argument and gives the second.
traceShow :: Show a => a -> b -> b
traceShow = trace . show

-- | Shows a value and gives it.
traceShowId :: Show a => a -> a
traceShowId x = traceShow x x

-- | Writes the message when this step is evaluated.
traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

-- | Shows the value when this step is evaluated.
traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM = traceM . show

-- | The old name of 'traceIO'.
putTraceMsg :: String -> IO ()
putTraceMsg = traceIO

-- | Messages for GHC's event log. They are dropped, as they are there when no log is being written.
traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO message = length message `seq` return ()
traceMarkerIO = traceEventIO

-- | The same, from pure code.
traceEvent, traceMarker :: String -> a -> a
traceEvent message result = length message `seq` result
traceMarker = traceEvent
