{-# LANGUAGE NoImplicitPrelude #-}

-- | The input and output of the Prelude, and the operations on handles that it needs.
module Naira.Internal.IO
  ( FilePath, IOError, ioError, userError
  , IOMode (..), stdin, stdout, stderr, openFile, keep, hClose, withFile
  , hPutChar, hPutStr, hPutStrLn, hPrint, hGetChar, hGetLine, hGetContents
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact
  , readFile, writeFile, appendFile, readIO, readLn
  ) where

import Naira.Internal.Base
import Naira.Internal.Enum
import Naira.Internal.Exception (failIO)
import Naira.Internal.IOError
import Naira.Internal.Ix
import Naira.Internal.Monad
import Naira.Internal.Read
import Naira.Internal.Show
import Naira.Internal.Throw
import Naira.Internal.TopHandler ()
import Naira.Internal.Unsafe

-- | What a file is opened for.
data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Ix, Enum, Read, Show)

-- | The standard streams.
stdin, stdout, stderr :: Handle
stdin = Handle 0 NoKeeper
stdout = Handle 1 NoKeeper
stderr = Handle 2 NoKeeper

foreign import prim "handle_open" open :: FilePath -> Int -> IO Int
foreign import prim "handle_keeper" newKeeper :: Int -> IO Keeper
foreign import prim "handle_semi_close" semiClose :: Int -> IO ()
foreign import prim "handle_get_chunk" getChunk :: Int -> String -> IO String
foreign import prim "handle_close" close :: Int -> IO ()
foreign import prim "handle_put_char" writeChar :: Int -> Char -> IO ()
foreign import prim "handle_put_string" writeString :: Int -> String -> IO ()
foreign import prim "handle_put_line" writeLine :: Int -> String -> IO ()
foreign import prim "handle_get_char" readChar :: Int -> IO Char
foreign import prim "handle_get_line" readLine :: Int -> IO String

-- | Flushes and closes a handle. Closing it again does nothing.
hClose :: Handle -> IO ()
hClose handle = onHandle handle close

-- | Writes a character.
hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = onHandle handle (\index -> writeChar index c)

-- | Writes a string.
hPutStr :: Handle -> String -> IO ()
hPutStr handle text = onHandle handle (\index -> writeString index text)

-- | Writes a string and a newline.
hPutStrLn :: Handle -> String -> IO ()
hPutStrLn handle text = onHandle handle (\index -> writeLine index text)

-- | Reads a character.
hGetChar :: Handle -> IO Char
hGetChar handle = onHandle handle readChar

-- | Reads a line, without its newline.
hGetLine :: Handle -> IO String
hGetLine handle = onHandle handle readLine

-- | Opens a file. A file may have one writer, or any number of readers.
openFile :: FilePath -> IOMode -> IO Handle
openFile path mode = open path (tagOf mode) >>= keep

-- | The handle for a file that has just been opened. The collector closes the file once the handle is unreachable.
keep :: Int -> IO Handle
keep index = Handle index <$> newKeeper index

-- | Opens a file for the time of an action.
withFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withFile path mode = bracket (openFile path mode) hClose

-- | Writes a value as 'show' does, and a newline.
hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

-- | The rest of the input, read as it is demanded. The handle serves nothing else, and closes at the end.
hGetContents :: Handle -> IO String
hGetContents handle = onHandle handle semiClose >> readLazily handle

readLazily :: Handle -> IO String
readLazily handle = unsafeInterleaveIO (readLazily handle >>= \rest -> onHandle handle (`getChunk` rest))

-- | Writes a character to 'stdout'.
putChar :: Char -> IO ()
putChar c = hPutChar stdout c

-- | Writes a string to 'stdout'.
putStr :: String -> IO ()
putStr text = hPutStr stdout text

-- | Writes a string and a newline to 'stdout'.
putStrLn :: String -> IO ()
putStrLn text = hPutStrLn stdout text

-- | Writes a value as 'show' does, and a newline, to 'stdout'.
print :: Show a => a -> IO ()
print x = putStrLn (show x)

-- | Reads a character from 'stdin'.
getChar :: IO Char
getChar = hGetChar stdin

-- | Reads a line from 'stdin'.
getLine :: IO String
getLine = hGetLine stdin

-- | All of 'stdin', read as it is demanded.
getContents :: IO String
getContents = hGetContents stdin

-- | Writes the function's result for all of 'stdin'.
interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

-- | The text of a file, read as it is demanded.
readFile :: FilePath -> IO String
readFile path = openFile path ReadMode >>= hGetContents

-- | Replaces the text of a file.
writeFile :: FilePath -> String -> IO ()
writeFile path text = withFile path WriteMode (`hPutStr` text)

-- | Adds text to the end of a file.
appendFile :: FilePath -> String -> IO ()
appendFile path text = withFile path AppendMode (`hPutStr` text)

-- | 'read', with failure as an 'IOError'.
readIO :: Read a => String -> IO a
readIO text = case readEither text of
  Right x -> return x
  Left "Prelude.read: no parse" -> failIO "Prelude.readIO: no parse"
  Left _ -> failIO "Prelude.readIO: ambiguous parse"

-- | Reads a line from 'stdin' and parses it.
readLn :: Read a => IO a
readLn = getLine >>= readIO
