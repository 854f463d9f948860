-- | C strings. The plain functions use UTF-8, and leave out what is not valid in it. Those with an A use a byte for
-- each character, and those with a W a @wchar_t@.
module Foreign.C.String
  ( CString, CStringLen, peekCString, peekCStringLen, newCString, newCStringLen, withCString, withCStringLen
  , peekCAString, peekCAStringLen, newCAString, newCAStringLen, withCAString, withCAStringLen
  , CWString, CWStringLen, peekCWString, peekCWStringLen, newCWString, newCWStringLen, withCWString, withCWStringLen
  , charIsRepresentable, castCharToCChar, castCCharToChar, castCharToCUChar, castCUCharToChar, castCharToCSChar
  , castCSCharToChar
  ) where

import Foreign.C.Types
import Foreign.Marshal.Array
import Foreign.Storable (Storable)
import Naira.Internal.Ptr (Ptr)
import Naira.Internal.Utf8

-- | Characters that end in a zero.
type CString = Ptr CChar

-- | Characters, with the number of their bytes.
type CStringLen = (Ptr CChar, Int)

-- | Wide characters that end in a zero.
type CWString = Ptr CWchar

-- | Wide characters, with their number.
type CWStringLen = (Ptr CWchar, Int)

toUtf8, toNarrow :: String -> [CChar]
toUtf8 = map fromIntegral . encodeUtf8
toNarrow = map castCharToCChar

fromUtf8, fromNarrow :: [CChar] -> String
fromUtf8 = decodeUtf8 . map fromIntegral
fromNarrow = map castCCharToChar

toWide :: String -> [CWchar]
toWide = map (fromIntegral . fromEnum)

fromWide :: [CWchar] -> String
fromWide = map (toEnum . fromIntegral)

newCounted :: Storable a => [a] -> IO (Ptr a, Int)
newCounted units = newArray units >>= \array -> return (array, length units)

withCounted :: Storable a => [a] -> ((Ptr a, Int) -> IO b) -> IO b
withCounted units use = withArrayLen units (\count array -> use (array, count))

-- | Reads up to the zero.
peekCString :: CString -> IO String
peekCString text = fromUtf8 <$> peekArray0 0 text

-- | Reads a text of known length.
peekCStringLen :: CStringLen -> IO String
peekCStringLen (text, count) = fromUtf8 <$> peekArray count text

-- | A copy that ends in a zero, and must be freed.
newCString :: String -> IO CString
newCString = newArray0 0 . toUtf8

-- | A copy without a zero, which must be freed.
newCStringLen :: String -> IO CStringLen
newCStringLen = newCounted . toUtf8

-- | A copy that ends in a zero, for the time of an action.
withCString :: String -> (CString -> IO a) -> IO a
withCString = withArray0 0 . toUtf8

-- | A copy without a zero, for the time of an action.
withCStringLen :: String -> (CStringLen -> IO a) -> IO a
withCStringLen = withCounted . toUtf8

-- | Reads up to the zero.
peekCAString :: CString -> IO String
peekCAString text = fromNarrow <$> peekArray0 0 text

-- | Reads a text of known length.
peekCAStringLen :: CStringLen -> IO String
peekCAStringLen (text, count) = fromNarrow <$> peekArray count text

-- | A copy that ends in a zero, and must be freed.
newCAString :: String -> IO CString
newCAString = newArray0 0 . toNarrow

-- | A copy without a zero, which must be freed.
newCAStringLen :: String -> IO CStringLen
newCAStringLen = newCounted . toNarrow

-- | A copy that ends in a zero, for the time of an action.
withCAString :: String -> (CString -> IO a) -> IO a
withCAString = withArray0 0 . toNarrow

-- | A copy without a zero, for the time of an action.
withCAStringLen :: String -> (CStringLen -> IO a) -> IO a
withCAStringLen = withCounted . toNarrow

-- | Reads up to the zero.
peekCWString :: CWString -> IO String
peekCWString text = fromWide <$> peekArray0 0 text

-- | Reads a text of known length.
peekCWStringLen :: CWStringLen -> IO String
peekCWStringLen (text, count) = fromWide <$> peekArray count text

-- | A copy that ends in a zero, and must be freed.
newCWString :: String -> IO CWString
newCWString = newArray0 0 . toWide

-- | A copy without a zero, which must be freed.
newCWStringLen :: String -> IO CWStringLen
newCWStringLen = newCounted . toWide

-- | A copy that ends in a zero, for the time of an action.
withCWString :: String -> (CWString -> IO a) -> IO a
withCWString = withArray0 0 . toWide

-- | A copy without a zero, for the time of an action.
withCWStringLen :: String -> (CWStringLen -> IO a) -> IO a
withCWStringLen = withCounted . toWide

-- | Whether the character survives 'withCString'.
charIsRepresentable :: Char -> IO Bool
charIsRepresentable c = return (not (null (encodeUtf8 [c])))

-- | The low byte of the code.
castCharToCChar :: Char -> CChar
castCharToCChar = fromIntegral . fromEnum

-- | The Latin-1 character.
castCCharToChar :: CChar -> Char
castCCharToChar byte = castCUCharToChar (fromIntegral byte)

-- | The low byte of the code.
castCharToCUChar :: Char -> CUChar
castCharToCUChar = fromIntegral . fromEnum

-- | The Latin-1 character.
castCUCharToChar :: CUChar -> Char
castCUCharToChar byte = toEnum (fromIntegral byte)

-- | The low byte of the code.
castCharToCSChar :: Char -> CSChar
castCharToCSChar = fromIntegral . fromEnum

-- | The Latin-1 character.
castCSCharToChar :: CSChar -> Char
castCSCharToChar byte = castCUCharToChar (fromIntegral byte)
