-- | The command line and the environment.
module System.Environment
  ( getArgs, getProgName, getExecutablePath, withArgs, withProgName
  , getEnv, lookupEnv, setEnv, unsetEnv, getEnvironment
  ) where

import Naira.Internal.FileSystem (Query (LinkTarget), query)
import Naira.Internal.IOError (IOErrorType (..), IOException (..))
import Naira.Internal.Throw (finally)

-- | The arguments, without the runtime's options.
foreign import prim "arguments" getArgs :: IO [String]

-- | The name that the program was started by, without its directory.
foreign import prim "program_name" getProgName :: IO String

-- | Every variable and its value.
foreign import prim "environment" getEnvironment :: IO [(String, String)]

foreign import prim "set_command_line" setCommandLine :: [String] -> IO ()
foreign import prim "set_environment" setEnvironment :: String -> String -> IO ()

-- | The full path of the running program.
getExecutablePath :: IO FilePath
getExecutablePath = concat <$> query "readSymbolicLink" LinkTarget "/proc/self/exe"

-- | Runs an action with other arguments.
withArgs :: [String] -> IO a -> IO a
withArgs arguments = withCommandLine (\name _ -> name : arguments)

-- | Runs an action with another program name.
withProgName :: String -> IO a -> IO a
withProgName name = withCommandLine (\_ arguments -> name : arguments)

withCommandLine :: (String -> [String] -> [String]) -> IO a -> IO a
withCommandLine rewrite action = do
  name <- getProgName
  arguments <- getArgs
  setCommandLine (rewrite name arguments)
  action `finally` setCommandLine (name : arguments)

-- | A variable's value, if it is set.
lookupEnv :: String -> IO (Maybe String)
lookupEnv name = lookup name <$> getEnvironment

-- | A variable's value. It is an error if there is none.
getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError missing) return
  where missing = IOError Nothing NoSuchThing "getEnv" "no environment variable" (Just name)

-- | Sets a variable, or removes it if the value is empty.
setEnv :: String -> String -> IO ()
setEnv = change "setEnv"

-- | Removes a variable.
unsetEnv :: String -> IO ()
unsetEnv name = change "unsetEnv" name ""

change :: String -> String -> String -> IO ()
change location name text
  | null name || '=' `elem` name = ioError (IOError Nothing InvalidArgument location "Invalid argument" Nothing)
  | otherwise = setEnvironment name text
