-- The wording of IO errors, locks, seeking, encodings, and what an exception leaves of a half-written string.
import Control.Exception
import System.Environment
import System.IO
import System.IO.Error

attempt :: Show a => IO a -> IO ()
attempt action = (action >>= print) `catchIOError` \e -> putStrLn ("failed: " ++ show e)

main :: IO ()
main = do
  writeFile "x.txt" "ab\n"
  h <- openFile "x.txt" ReadMode
  mapM_ attempt [hPutStr h "a", hFlush h, writeFile "x.txt" "", hSeek h AbsoluteSeek (-1)]
  unread <- hGetContents h
  attempt (hGetLine h)
  mapM_ attempt [hIsEOF h, hIsOpen h, hIsClosed h]
  hClose h
  attempt (evaluate (length unread))
  attempt (hPutChar h 'a')
  print (h, stdout, h == h, h == stdin)
  mapM_ attempt [readFile ".", readFile "absent", hGetLine stdout, getLine]
  attempt (writeFile "x.txt" "a\xd800")

  withBinaryFile "x.txt" WriteMode (`hPutStr` "a\n\255")
  attempt (readFile "x.txt" >>= evaluate . length)
  withBinaryFile "y.txt" ReadWriteMode $ \file -> do
    hPutStr file "one\ntwo\n\206\187"
    hSeek file AbsoluteSeek 0
    first <- hGetLine file
    hPutChar file 'T'
    place <- hTell file
    hSeek file SeekFromEnd (-2)
    hSetEncoding file utf8
    letter <- hGetChar file
    size <- hFileSize file
    print (first, place, letter, size)
  readFile "y.txt" >>= print

  -- Characters of every width, across the borders of buffers and chunks.
  let text = take 100000 (cycle "aλ€😀\n")
  writeFile "wide.txt" text
  readFile "wide.txt" >>= print . (== text)
  writeFile "long.txt" (filter (/= '\n') text)
  withFile "long.txt" ReadMode hGetLine >>= print . length

  putStrLn ("lost" ++ errorWithoutStackTrace "late") `catch` \(ErrorCall message) -> putStrLn message
  print (mkIOError fullErrorType "place" (Just stdin) Nothing `ioeSetErrorString` "detail")
  setEnv "NAIRA_CASE" "λ"
  attempt (getEnv "NAIRA_CASE")
  unsetEnv "NAIRA_CASE"
  attempt (getEnv "NAIRA_CASE")
  withProgName "other" (withArgs ["a b", "é"] ((,) <$> getProgName <*> getArgs)) >>= print
