-- | Making, examining and catching the errors of input and output.
module System.IO.Error
  ( IOError, userError, mkIOError, annotateIOError, ioError, catchIOError, tryIOError, modifyIOError
  , ioeGetErrorType, ioeGetLocation, ioeGetErrorString, ioeGetHandle, ioeGetFileName
  , ioeSetErrorType, ioeSetLocation, ioeSetErrorString, ioeSetHandle, ioeSetFileName
  , IOErrorType
  , alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType
  , fullErrorType, eofErrorType, illegalOperationErrorType
  , permissionErrorType, userErrorType, resourceVanishedErrorType
  , isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType
  , isFullErrorType, isEOFErrorType, isIllegalOperationErrorType
  , isPermissionErrorType, isUserErrorType, isResourceVanishedErrorType
  , isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError
  , isFullError, isEOFError, isIllegalOperation
  , isPermissionError, isUserError, isResourceVanishedError
  ) where

import Control.Applicative ((<|>))
import Naira.Internal.IOError
import Naira.Internal.Throw (catch)

-- | An error from its kind, the operation's name, and the handle and path if there are any.
mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind location handle = IOError handle kind location ""

-- | Replaces the operation's name, and the handle and path where they are given.
annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError e location handle path =
  e {ioe_location = location, ioe_handle = handle <|> ioe_handle e, ioe_filename = path <|> ioe_filename e}

-- | Runs the handler if the action throws an 'IOError'.
catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError = catch

-- | The action's 'IOError', or its result.
tryIOError :: IO a -> IO (Either IOError a)
tryIOError action = (Right <$> action) `catch` (return . Left)

-- | Changes any 'IOError' that the action throws.
modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError change action = action `catch` (ioError . change)

-- | The message of a user error, or else the kind in words.
ioeGetErrorString :: IOError -> String
ioeGetErrorString e = if isUserError e then ioe_description e else show (ioe_type e)

-- | Replaces the message.
ioeSetErrorString :: IOError -> String -> IOError
ioeSetErrorString e message = e {ioe_description = message}

-- | The kind of error.
ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType = ioe_type

-- | Replaces the kind of error.
ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType e new = e {ioe_type = new}

-- | The operation's name.
ioeGetLocation :: IOError -> String
ioeGetLocation = ioe_location

-- | Replaces the operation's name.
ioeSetLocation :: IOError -> String -> IOError
ioeSetLocation e new = e {ioe_location = new}

-- | The handle.
ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle = ioe_handle

-- | Replaces the handle.
ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle e new = e {ioe_handle = Just new}

-- | The path.
ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName = ioe_filename

-- | Replaces the path.
ioeSetFileName :: IOError -> FilePath -> IOError
ioeSetFileName e new = e {ioe_filename = Just new}

-- | The kinds of error.
alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType
  , fullErrorType, eofErrorType, illegalOperationErrorType
  , permissionErrorType, userErrorType, resourceVanishedErrorType :: IOErrorType
alreadyExistsErrorType = AlreadyExists
doesNotExistErrorType = NoSuchThing
alreadyInUseErrorType = ResourceBusy
fullErrorType = ResourceExhausted
eofErrorType = EOF
illegalOperationErrorType = IllegalOperation
permissionErrorType = PermissionDenied
userErrorType = UserError
resourceVanishedErrorType = ResourceVanished

-- | Whether it is the kind named.
isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType
  , isFullErrorType, isEOFErrorType, isIllegalOperationErrorType
  , isPermissionErrorType, isUserErrorType, isResourceVanishedErrorType :: IOErrorType -> Bool
isAlreadyExistsErrorType = (== AlreadyExists)
isDoesNotExistErrorType = (== NoSuchThing)
isAlreadyInUseErrorType = (== ResourceBusy)
isFullErrorType = (== ResourceExhausted)
isEOFErrorType = (== EOF)
isIllegalOperationErrorType = (== IllegalOperation)
isPermissionErrorType = (== PermissionDenied)
isUserErrorType = (== UserError)
isResourceVanishedErrorType = (== ResourceVanished)

-- | Whether the error is of the kind named.
isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError
  , isFullError, isEOFError, isIllegalOperation
  , isPermissionError, isUserError, isResourceVanishedError :: IOError -> Bool
isAlreadyExistsError = isAlreadyExistsErrorType . ioe_type
isDoesNotExistError = isDoesNotExistErrorType . ioe_type
isAlreadyInUseError = isAlreadyInUseErrorType . ioe_type
isFullError = isFullErrorType . ioe_type
isEOFError = isEOFErrorType . ioe_type
isIllegalOperation = isIllegalOperationErrorType . ioe_type
isPermissionError = isPermissionErrorType . ioe_type
isUserError = isUserErrorType . ioe_type
isResourceVanishedError = isResourceVanishedErrorType . ioe_type
