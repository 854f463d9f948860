-- | Input and output of lazy text, in the handle's encoding.
module Data.Text.Lazy.IO
  ( readFile, writeFile, appendFile, hGetContents, hGetLine, hPutStr, hPutStrLn, interact, getContents, getLine
  , putStr, putStrLn
  ) where

import Control.Exception (throw)
import qualified Data.ByteString.Lazy as Bytes
import qualified Data.Text.IO as Strict
import Data.Text.Lazy.Encoding (decodeLatin1, decodeUtf8With)
import Naira.Internal.IOError
import Naira.Internal.Text.Chunks
import Prelude hiding (appendFile, getContents, getLine, interact, putStr, putStrLn, readFile, writeFile)
import System.IO (IOMode (..), hGetEncoding, hPutChar, openFile, stdin, stdout, utf8, withFile)

-- | All the rest, read as it is demanded; or one line, without its newline.
hGetContents, hGetLine :: Handle -> IO Text
hGetContents handle = decoder <$> hGetEncoding handle <*> Bytes.hGetContents handle
  where
    decoder encoding =
      if fmap show encoding == Just (show utf8) then decodeUtf8With (\_ _ -> throw invalid) else decodeLatin1
    invalid = IOError (Just handle) InvalidArgument "hGetContents" "invalid byte sequence" (Just (handleName handle))
hGetLine = fmap (fromChunks . pure) . Strict.hGetLine

-- | Writes a text, and with the second a newline.
hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr handle = mapM_ (Strict.hPutStr handle) . toChunks
hPutStrLn handle text = hPutStr handle text >> hPutChar handle '\n'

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

-- | The text of a file, read as it is demanded.
readFile :: FilePath -> IO Text
readFile path = openFile path ReadMode >>= hGetContents

-- | Replaces the text of a file, or adds to it.
writeFile, appendFile :: FilePath -> Text -> IO ()
writeFile path text = withFile path WriteMode (`hPutStr` text)
appendFile path text = withFile path AppendMode (`hPutStr` text)
