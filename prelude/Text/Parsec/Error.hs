-- | Why a parser failed.
module Text.Parsec.Error
  ( ParseError, Message (..), messageString, errorPos, errorMessages, errorIsUnknown
  , newErrorMessage, newErrorUnknown, addErrorMessage, setErrorMessage, setErrorPos, mergeError, showErrorMessages
  ) where

import Data.List (intercalate, nub, sortOn)
import Text.Parsec.Pos (SourcePos)

-- | Unexpected input that a primitive met, or that the grammar named; what was expected; or any other remark.
data Message = SysUnExpect !String | UnExpect !String | Expect !String | Message !String

kind :: Message -> Int
kind message = case message of { SysUnExpect _ -> 0; UnExpect _ -> 1; Expect _ -> 2; Message _ -> 3 }

-- Messages are compared and numbered by their kind alone.
instance Eq Message where
  a == b = kind a == kind b

instance Ord Message where
  compare a b = compare (kind a) (kind b)

instance Enum Message where
  fromEnum = kind
  toEnum _ = errorWithoutStackTrace "toEnum is undefined for Message"

-- | The text of a message.
messageString :: Message -> String
messageString message = case message of { SysUnExpect s -> s; UnExpect s -> s; Expect s -> s; Message s -> s }

-- | A place, and what is known about the failure there.
data ParseError = ParseError !SourcePos [Message]

-- | Where the failure is.
errorPos :: ParseError -> SourcePos
errorPos (ParseError position _) = position

-- | The messages, by kind.
errorMessages :: ParseError -> [Message]
errorMessages (ParseError _ messages) = sortOn kind messages

-- | Whether there are no messages.
errorIsUnknown :: ParseError -> Bool
errorIsUnknown (ParseError _ messages) = null messages

-- | A failure with one message.
newErrorMessage :: Message -> SourcePos -> ParseError
newErrorMessage message position = ParseError position [message]

-- | A failure with no message.
newErrorUnknown :: SourcePos -> ParseError
newErrorUnknown position = ParseError position []

-- | Adds a message; 'setErrorMessage' also removes the others of its kind.
addErrorMessage, setErrorMessage :: Message -> ParseError -> ParseError
addErrorMessage message (ParseError position messages) = ParseError position (message : messages)
setErrorMessage message (ParseError position messages) =
  ParseError position (message : filter ((/= kind message) . kind) messages)

-- | Moves a failure.
setErrorPos :: SourcePos -> ParseError -> ParseError
setErrorPos position (ParseError _ messages) = ParseError position messages

-- | The failure that says something and is further on, or both if they are at one place.
mergeError :: ParseError -> ParseError -> ParseError
mergeError a@(ParseError here these) b@(ParseError there those)
  | null these /= null those = if null these then b else a
  | otherwise = case compare here there of
      LT -> b
      EQ -> ParseError here (these ++ those)
      GT -> a

instance Eq ParseError where
  a == b = errorPos a == errorPos b && map messageString (errorMessages a) == map messageString (errorMessages b)

instance Show ParseError where
  show (ParseError position messages) =
    show position ++ ":" ++ inEnglish messages
    where inEnglish = showErrorMessages "or" "unknown parse error" "expecting" "unexpected" "end of input"

-- | The lines that explain some messages, given the words for "or", "unknown parse error", "expecting", "unexpected"
-- and "end of input".
showErrorMessages :: String -> String -> String -> String -> String -> [Message] -> String
showErrorMessages _ unknown _ _ _ [] = unknown
showErrorMessages orElse _ expecting unexpected end messages = concatMap ('\n' :) (distinct sentences)
  where
    sentences = [met, listed unexpected 1, listed expecting 2, listed "" 3]
    ofKind k = [messageString message | message <- messages, kind message == k]
    distinct = nub . filter (not . null)
    met = case ofKind 0 of
      first : _ | null (ofKind 1) -> unexpected ++ " " ++ if null first then end else first
      _ -> ""
    listed opening k = case distinct (ofKind k) of
      [] -> ""
      [only] -> opening `before` only
      several -> opening `before` (intercalate ", " (init several) ++ " " ++ orElse ++ " " ++ last several)
    before opening text = if null opening then text else opening ++ " " ++ text
