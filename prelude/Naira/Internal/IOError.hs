{-# LANGUAGE NoImplicitPrelude #-}

-- | The exception of input and output. The runtime builds these values too, so the order of constructors and fields
-- must agree with its @io/error.rs@.
module Naira.Internal.IOError
  ( FilePath, Handle (..), handleName
  , IOError, IOException (..), IOErrorType (..)
  , ioError, userError
  ) where

import Naira.Internal.Base
import Naira.Internal.Classes
import Naira.Internal.Show
import Naira.Internal.Throw
import Naira.Internal.Types

-- | The name of a file.
type FilePath = String

-- | An open or closed file: an index into the runtime's table.
newtype Handle = Handle Int
  deriving (Eq)

-- | The handle's path, or a name such as @\<stdin\>@.
foreign import prim "handle_name" handleName :: Handle -> String

instance Show Handle where
  showsPrec _ handle rest = append "{handle: " (append (handleName handle) ('}' : rest))

-- | The Haskell 2010 name of 'IOException'.
type IOError = IOException

-- | A failed operation.
data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_filename :: Maybe FilePath
  }
  deriving (Eq)

-- | Why an operation failed.
data IOErrorType
  = AlreadyExists | NoSuchThing | ResourceBusy | ResourceExhausted | EOF | IllegalOperation | PermissionDenied
  | UserError | OtherError | InvalidArgument | InappropriateType | HardwareFault | UnsupportedOperation
  | ResourceVanished
  deriving (Eq, Ord)

instance Show IOErrorType where
  showsPrec _ kind = append (describe kind)

describe :: IOErrorType -> String
describe kind = case kind of
  AlreadyExists -> "already exists"
  NoSuchThing -> "does not exist"
  ResourceBusy -> "resource busy"
  ResourceExhausted -> "resource exhausted"
  EOF -> "end of file"
  IllegalOperation -> "illegal operation"
  PermissionDenied -> "permission denied"
  UserError -> "user error"
  OtherError -> "failed"
  InvalidArgument -> "invalid argument"
  InappropriateType -> "inappropriate type"
  HardwareFault -> "hardware fault"
  UnsupportedOperation -> "unsupported operation"
  ResourceVanished -> "resource vanished"

instance Show IOException where
  showsPrec _ (IOError handle kind location description path) rest =
    labelled subject (labelled location (append (describe kind) detail))
    where
      subject = case (path, handle) of
        (Just name, _) -> name
        (_, Just h) -> showsPrec 0 h []
        _ -> []
      detail = case description of
        [] -> rest
        _ -> ' ' : '(' : append description (')' : rest)

labelled :: String -> String -> String
labelled [] rest = rest
labelled label rest = append label (':' : ' ' : rest)
{-# NOINLINE labelled #-}

instance Exception IOException

-- | Throws the error.
ioError :: IOError -> IO a
ioError = throwIO

-- | An error with the program's own message.
userError :: String -> IOError
userError message = IOError Nothing UserError "" message Nothing
