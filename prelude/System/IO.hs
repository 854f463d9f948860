-- | Files and handles. Text is UTF-8 whatever the locale, unless a handle is given another encoding.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr
  , IOMode (..), withFile, openFile, hClose, readFile, readFile', writeFile, appendFile
  , hFileSize, hSetFileSize, hIsEOF, isEOF
  , BufferMode (..), hSetBuffering, hGetBuffering, hFlush
  , HandlePosn, hGetPosn, hSetPosn, SeekMode (..), hSeek, hTell
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho, hGetEcho
  , hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents'
  , hPutBuf, hGetBuf, hGetBufSome, hPutBufNonBlocking, hGetBufNonBlocking
  , hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn
  , withBinaryFile, openBinaryFile, hSetBinaryMode, openTempFile, openBinaryTempFile
  , TextEncoding, hSetEncoding, hGetEncoding, utf8, latin1, char8, localeEncoding
  ) where

import Data.Ix (Ix)
import Naira.Internal.Block
import Naira.Internal.IO
import Naira.Internal.IOError
import Naira.Internal.IORef (fixIO)
import Naira.Internal.Throw (bracket, evaluate)
import Naira.Internal.Types (tagOf)

-- | What can be asked of a handle, in the order of the runtime's @Property@.
data Property
  = Buffering | Echo | Binary | Size | Position | Open | Closed | Readable | Writable | Seekable | Terminal

foreign import prim "handle_get" getTagged :: Int -> Int -> IO Int
foreign import prim "handle_set" setTagged :: Int -> Int -> Int -> IO ()
foreign import prim "handle_seek" seek :: Int -> Int -> Int -> IO ()
foreign import prim "handle_open_temporary" openTemporary :: FilePath -> String -> IO Int
foreign import prim "handle_flush" flush :: Int -> IO ()
foreign import prim "handle_at_end" isAtEnd :: Int -> IO Bool
foreign import prim "handle_look_ahead" lookAhead :: Int -> IO Char
foreign import prim "handle_wait" wait :: Int -> Int -> IO Bool

get :: Property -> Handle -> IO Int
get property handle = onHandle handle (`getTagged` tagOf property)

set :: Property -> Handle -> Int -> IO ()
set property handle value = onHandle handle (\index -> setTagged index (tagOf property) value)

is :: Property -> Handle -> IO Bool
is property handle = (/= 0) <$> get property handle

-- | Writes out what is buffered.
hFlush :: Handle -> IO ()
hFlush handle = onHandle handle flush

-- | Whether the input is used up. It waits until it can tell.
hIsEOF :: Handle -> IO Bool
hIsEOF handle = onHandle handle isAtEnd

-- | The next character, which stays unread.
hLookAhead :: Handle -> IO Char
hLookAhead handle = onHandle handle lookAhead

-- | Whether input comes within so many milliseconds. A negative number waits without limit.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle milliseconds = onHandle handle (\index -> wait index milliseconds)

-- | Whether input can be read without waiting.
hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

-- | 'hIsEOF' of 'stdin'.
isEOF :: IO Bool
isEOF = hIsEOF stdin

-- | The rest of the input, read at once.
hGetContents' :: Handle -> IO String
hGetContents' handle = hGetContents handle >>= \text -> text <$ evaluate (length text)

-- | All of 'stdin', read at once.
getContents' :: IO String
getContents' = hGetContents' stdin

-- | The text of a file, read at once.
readFile' :: FilePath -> IO String
readFile' path = withFile path ReadMode hGetContents'

-- | When output is written: at once, after each line, or when the buffer is full.
data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Read, Show)

-- | Sets when output is written.
hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = case mode of
  NoBuffering -> set Buffering handle (-2)
  LineBuffering -> set Buffering handle (-1)
  BlockBuffering Nothing -> set Buffering handle 0
  BlockBuffering (Just size)
    | size > 0 -> set Buffering handle size
    | otherwise -> ioError (IOError (Just handle) InvalidArgument "hSetBuffering" complaint Nothing)
    where complaint = "illegal buffer size " ++ showsPrec 9 size ""

-- | When output is written.
hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = mode <$> get Buffering handle
  where
    mode (-2) = NoBuffering
    mode (-1) = LineBuffering
    mode 0 = BlockBuffering Nothing
    mode size = BlockBuffering (Just size)

-- | The length of the file, and the place in it, in bytes.
hFileSize, hTell :: Handle -> IO Integer
hFileSize handle = toInteger <$> get Size handle
hTell handle = toInteger <$> get Position handle

-- | Cuts or extends the file to so many bytes.
hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle = set Size handle . fromInteger

-- | What an offset counts from.
data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Ix, Enum, Read, Show)

-- | Moves to an offset in bytes.
hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = onHandle handle (\index -> seek index (tagOf mode) (fromInteger offset))

-- | A place in a file.
data HandlePosn = HandlePosn Handle Integer
  deriving (Eq)

instance Show HandlePosn where
  showsPrec _ (HandlePosn handle offset) = shows handle . showString " at position " . shows offset

-- | Where the handle is.
hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = HandlePosn handle <$> hTell handle

-- | Returns a handle to where it was.
hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle offset) = hSeek handle AbsoluteSeek offset

-- | Questions about a handle. One that 'hGetContents' is still reading is neither open nor closed.
hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho :: Handle -> IO Bool
hIsOpen = is Open
hIsClosed = is Closed
hIsReadable = is Readable
hIsWritable = is Writable
hIsSeekable = is Seekable
hIsTerminalDevice = is Terminal
hGetEcho = is Echo

-- | Sets whether a terminal shows what is typed.
hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle = set Echo handle . fromEnum

-- | Sets whether each character is one byte.
hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle = set Binary handle . fromEnum

-- | Opens a file with a byte for each character.
openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile path mode = openFile path mode >>= \handle -> handle <$ hSetBinaryMode handle True

-- | 'withFile', with a byte for each character.
withBinaryFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withBinaryFile path mode = bracket (openBinaryFile path mode) hClose

-- | Creates a file in a directory, with a new name made from a template such as @"notes.txt"@.
openTempFile, openBinaryTempFile :: FilePath -> String -> IO (FilePath, Handle)
openTempFile directory template = (\handle -> (handleName handle, handle)) <$> (openTemporary directory template >>= keep)
openBinaryTempFile directory template = do
  created@(_, handle) <- openTempFile directory template
  created <$ hSetBinaryMode handle True

-- | How characters become bytes: a name, and the value of the 'Binary' property.
data TextEncoding = TextEncoding String Int

instance Show TextEncoding where
  show (TextEncoding name _) = name

-- | The encodings. The last two have a byte for each character.
utf8, localeEncoding, latin1, char8 :: TextEncoding
utf8 = TextEncoding "UTF-8" 0
localeEncoding = utf8
latin1 = TextEncoding "ISO-8859-1" 2
char8 = TextEncoding "char8" 3

-- | Sets how characters become bytes.
hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle (TextEncoding _ code) = set Binary handle code

-- | How characters become bytes, unless the handle is in binary mode.
hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = do
  code <- get Binary handle
  return (lookup code [(own, encoding) | encoding@(TextEncoding _ own) <- [utf8, latin1, char8]])
