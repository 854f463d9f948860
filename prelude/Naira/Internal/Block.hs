-- | Input and output of blocks of memory, whatever the handle's encoding.
module Naira.Internal.Block (hPutBuf, hGetBuf, hGetBufSome, hPutBufNonBlocking, hGetBufNonBlocking) where

import Naira.Internal.Address (Ptr, machineAddress)
import Naira.Internal.IOError
import Naira.Internal.Throw (catch)

foreign import prim "handle_put_bytes" putBytes :: Int -> Int -> Int -> IO ()
foreign import prim "handle_get_bytes" getBytes :: Int -> Int -> Int -> Int -> IO Int
foreign import prim "handle_wait" wait :: Int -> Int -> IO Bool

-- The action gets the index of the handle, and the address.
transfer :: String -> Handle -> Ptr a -> Int -> (Int -> Int -> IO Int) -> IO Int
transfer location handle block count action
  | count > 0 = machineAddress block >>= \address -> onHandle handle (`action` address)
  | count == 0 = return 0
  | otherwise =
      ioError (userError problem) {ioe_handle = Just handle, ioe_type = InvalidArgument, ioe_location = location}
  where
    problem = "illegal buffer size " ++ showsPrec 9 count ""

-- | Writes so many bytes.
hPutBuf :: Handle -> Ptr a -> Int -> IO ()
hPutBuf handle block count = () <$ hPutBufNonBlocking handle block count

-- | 'hPutBuf', which gives the number of bytes. It waits as 'hPutBuf' does.
hPutBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hPutBufNonBlocking handle block count =
  transfer "hPutBuf" handle block count (\index address -> count <$ putBytes index address count)

-- | Reads so many bytes, or as many as the file has left, and gives their number.
hGetBuf :: Handle -> Ptr a -> Int -> IO Int
hGetBuf handle block count =
  transfer "hGetBuf" handle block count (\index address -> getBytes index address count count)

-- | The same, but it waits only for the first byte.
hGetBufSome :: Handle -> Ptr a -> Int -> IO Int
hGetBufSome handle block count =
  transfer "hGetBufSome" handle block count (\index address -> getBytes index address count 1)

-- | The same, but it does not wait at all.
hGetBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hGetBufNonBlocking handle block count = transfer "hGetBufNonBlocking" handle block count $ \index address -> do
  ready <- wait index 0 `catch` \e -> if ioe_type e == EOF then return False else ioError e
  if ready then getBytes index address count 1 else return 0
