-- | Ending the program.
module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Naira.Internal.IO (hPutStrLn, stderr)
import Naira.Internal.IOError (IOErrorType (..), IOException (..))
import Naira.Internal.Throw (throwIO)
import Naira.Internal.TopHandler (ExitCode (..))

-- | Throws the code, which ends the job unless it is caught.
exitWith :: ExitCode -> IO a
exitWith (ExitFailure 0) = ioError (IOError Nothing InvalidArgument "exitWith" "ExitFailure 0" Nothing)
exitWith code = throwIO code

-- | Exits with status 1.
exitFailure :: IO a
exitFailure = throwIO (ExitFailure 1)

-- | Exits with status 0.
exitSuccess :: IO a
exitSuccess = throwIO ExitSuccess

-- | Writes a line to standard error, and exits with status 1.
die :: String -> IO a
die message = hPutStrLn stderr message >> exitFailure
