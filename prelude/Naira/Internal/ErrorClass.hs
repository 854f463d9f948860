-- | The class of errors that can be made from a message, which the old transformer @ErrorT@ needs.
module Naira.Internal.ErrorClass (Error (..), ErrorList (..)) where

import Naira.Internal.IOError (IOException)
import Naira.Internal.Monad (Alternative (..), MonadPlus)

-- | An instance defines either method.
class Error a where
  noMsg :: a
  strMsg :: String -> a
  noMsg = strMsg ""
  strMsg _ = noMsg

-- | The types whose lists are errors.
class ErrorList a where
  listMsg :: String -> [a]

instance ErrorList Char where listMsg = id
instance ErrorList a => Error [a] where strMsg = listMsg
instance Error IOException where strMsg = userError

instance Error e => Alternative (Either e) where
  empty = Left noMsg
  (<|>) = (<>)

instance Error e => MonadPlus (Either e)
