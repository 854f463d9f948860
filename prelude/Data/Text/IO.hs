-- | Input and output of whole texts, in the handle's encoding.
module Data.Text.IO
  ( readFile, writeFile, appendFile, hGetContents, hGetLine, hPutStr, hPutStrLn, interact, getContents, getLine
  , putStr, putStrLn
  ) where

import qualified Data.ByteString as B
import Naira.Internal.IOError
import Naira.Internal.Text.Utf8
import Prelude hiding (appendFile, getContents, getLine, interact, putStr, putStrLn, readFile, writeFile)
import System.IO (IOMode (..), stdin, stdout, withFile)
import qualified System.IO as IO

isUtf8 :: Handle -> IO Bool
isUtf8 handle = any ((== show IO.utf8) . show) <$> IO.hGetEncoding handle

-- | All the rest, after which the handle is closed; or one line, without its newline.
hGetContents, hGetLine :: Handle -> IO Text
hGetContents handle = isUtf8 handle >>= \direct ->
  if direct then B.hGetContents handle >>= checked else IO.hGetContents handle >>= (return $!) . pack
  where
    checked bytes
      | validPrefix bytes == B.length bytes = return (Text bytes)
      | otherwise = ioError (IOError (Just handle) InvalidArgument "hGetContents" "invalid byte sequence"
          (Just (handleName handle)))
hGetLine handle = IO.hGetLine handle >>= (return $!) . pack

-- | Writes a text, and with the second a newline.
hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr handle text =
  isUtf8 handle >>= \direct -> if direct then B.hPut handle (bytesOf text) else IO.hPutStr handle (unpack text)
hPutStrLn handle text = hPutStr handle text >> IO.hPutChar handle '\n'

-- | The same from standard input.
getContents, getLine :: IO Text
getContents = hGetContents stdin
getLine = hGetLine stdin

-- | The same to standard output.
putStr, putStrLn :: Text -> IO ()
putStr = hPutStr stdout
putStrLn = hPutStrLn stdout

-- | Writes the function's result for all of standard input.
interact :: (Text -> Text) -> IO ()
interact respond = getContents >>= putStr . respond

-- | The text of a file.
readFile :: FilePath -> IO Text
readFile path = withFile path ReadMode hGetContents

-- | Replaces the text of a file, or adds to it.
writeFile, appendFile :: FilePath -> Text -> IO ()
writeFile path text = withFile path WriteMode (`hPutStr` text)
appendFile path text = withFile path AppendMode (`hPutStr` text)
