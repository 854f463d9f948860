-- | Input and output of whole strings of bytes, whatever the handle's encoding.
module Naira.Internal.Bytes.StrictIO
  ( hGet, hGetSome, hGetNonBlocking, hGetContents, hGetLine, hPut, hPutStr, hPutStrLn, hPutNonBlocking
  , getContents, getLine, putStr, putStrLn, interact, readFile, writeFile, appendFile
  , packCString, packCStringLen, useAsCString, useAsCStringLen
  ) where

import Control.Exception (finally)
import Control.Monad (unless)
import Foreign.C.String (CString, CStringLen)
import Foreign.Marshal.Alloc (allocaBytes)
import Foreign.Marshal.Array (lengthArray0)
import Foreign.Ptr (Ptr)
import Naira.Internal.Bytes.Buffer
import qualified Naira.Internal.Bytes.Strict as B
import qualified Naira.Internal.Bytes.StrictElements as B
import Naira.Internal.IOError
import Prelude hiding (appendFile, getContents, getLine, interact, putStr, putStrLn, readFile, writeFile)
import System.IO (IOMode (..), hClose, stdin, stdout, withBinaryFile)
import qualified System.IO as IO

-- The most bytes that pass through C's memory at once.
stride :: Int
stride = 262144

receive :: String -> (Handle -> Ptr () -> Int -> IO Int) -> Handle -> Int -> IO ByteString
receive operation get handle count
  | count < 0 = ioError (IOError (Just handle) IllegalOperation operation
      ("illegal ByteString size " ++ showsPrec 9 count "") Nothing)
  | otherwise = allocaBytes (min stride count) (\block -> get handle block (min stride count) >>= fromMemory block)

-- | So many bytes or all that are left; at most so many, once there are some; or those that are there already.
hGet, hGetSome, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet handle = fmap B.concat . go
  where
    go count = receive "hGet" IO.hGetBuf handle count >>= \part ->
      if B.length part == stride && count > stride then (part :) <$> go (count - stride) else return [part]
hGetSome = receive "hGetSome" IO.hGetBufSome
hGetNonBlocking = receive "hGetNonBlocking" IO.hGetBufNonBlocking

-- | All the rest, after which the handle is closed; or one line, without its newline.
hGetContents, hGetLine :: Handle -> IO ByteString
hGetContents handle = (hGet handle maxBound >>= (return $!)) `finally` hClose handle
hGetLine handle = do
  encoding <- IO.hGetEncoding handle
  IO.hSetBinaryMode handle True
  line <- IO.hGetLine handle `finally` mapM_ (IO.hSetEncoding handle) encoding
  return $! B.pack line

-- | Writes bytes, and with the last a newline.
hPut, hPutStr, hPutStrLn :: Handle -> ByteString -> IO ()
hPut handle text = unless (B.null text) $ case B.splitAt stride text of
  (part, rest) -> allocaBytes (B.length part) (\block -> toMemory part block >> IO.hPutBuf handle block
    (B.length part)) >> hPut handle rest
hPutStr = hPut
hPutStrLn handle text = hPut handle (B.snoc text '\n')

-- | 'hPut', which gives what is left: nothing.
hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking handle text = B.empty <$ hPut handle text

-- | The same from standard input.
getContents, getLine :: IO ByteString
getContents = hGetContents stdin
getLine = hGetLine stdin

-- | The same to standard output.
putStr, putStrLn :: ByteString -> IO ()
putStr = hPut stdout
putStrLn = hPutStrLn stdout

-- | Writes the function's result for all of standard input.
interact :: (ByteString -> ByteString) -> IO ()
interact respond = getContents >>= putStr . respond

-- | The bytes of a file.
readFile :: FilePath -> IO ByteString
readFile path = withBinaryFile path ReadMode hGetContents

-- | Replaces the bytes of a file, or adds to them.
writeFile, appendFile :: FilePath -> ByteString -> IO ()
writeFile path text = withBinaryFile path WriteMode (`hPut` text)
appendFile path text = withBinaryFile path AppendMode (`hPut` text)

-- | A copy of a C string.
packCString :: CString -> IO ByteString
packCString text = lengthArray0 0 text >>= fromMemory text

-- | A copy of so many bytes.
packCStringLen :: CStringLen -> IO ByteString
packCStringLen (text, count)
  | count < 0 = ioError (userError ("Data.ByteString.packCStringLen: negative length: " ++ show count))
  | otherwise = fromMemory text count

-- | Lends an action a copy that ends in a zero.
useAsCString :: ByteString -> (CString -> IO a) -> IO a
useAsCString text action = allocaBytes (B.length text + 1) (\block -> toMemory (B.snoc text '\0') block >> action block)

-- | The same, with the length.
useAsCStringLen :: ByteString -> (CStringLen -> IO a) -> IO a
useAsCStringLen text action = useAsCString text (\block -> action (block, B.length text))
