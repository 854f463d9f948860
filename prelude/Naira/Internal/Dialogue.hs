-- | Input and output as streams of requests and responses.
module Naira.Internal.Dialogue
  ( Dialogue, Request (..), Response (..), stdin, stdout, stderr, runDialogue
  ) where

import Naira.Internal.IO (hPutStr)
import qualified Naira.Internal.IO as Handle
import Naira.Internal.Throw (catch, evaluate)
import Naira.Internal.Unsafe (unsafePerformIO)
import System.Environment (getArgs, getProgName)

-- | A program: each response answers the request at the same place.
type Dialogue = [Response] -> [Request]

-- | What a program asks for. The first field is a path or a channel name, and the second the text to write.
data Request
  = ReadFile String
  | WriteFile String String
  | AppendFile String String
  | ReadChan String
  | AppendChan String String
  | GetArgs
  | GetProgName
  deriving (Eq, Ord, Show)

-- | What a request brings.
data Response = Success | Str String | StrList [String] | Failure String
  deriving (Eq, Ord, Show)

-- | The names of the channels.
stdin, stdout, stderr :: String
stdin = "stdin"
stdout = "stdout"
stderr = "stderr"

-- | Serves every request, in order.
runDialogue :: Dialogue -> IO ()
runDialogue program = evaluate (length responses) >> return ()
  where responses = respond (program responses)

-- Demanding a cell serves its request, and no cell is reached before those in front of it. So the order holds even
-- if a process looks at the responses, and a request that needs its own response is a loop.
respond :: [Request] -> [Response]
respond [] = []
respond (request : rest) = unsafePerformIO $ do
  response <- serve request `catch` \problem -> return (Failure (show (problem :: IOError)))
  return (response : respond rest)

serve :: Request -> IO Response
serve request = case request of
  -- The whole file is read at once, since a later request may write to it.
  ReadFile path -> readFile path >>= \text -> Str text <$ evaluate (length text)
  WriteFile path text -> Success <$ writeFile path text
  AppendFile path text -> Success <$ appendFile path text
  ReadChan channel
    | channel == stdin -> Str <$> getContents
    | otherwise -> return (Failure ("no input channel is named " ++ channel))
  AppendChan channel text
    | channel == stdout -> Success <$ hPutStr Handle.stdout text
    | channel == stderr -> Success <$ hPutStr Handle.stderr text
    | otherwise -> return (Failure ("no output channel is named " ++ channel))
  GetArgs -> StrList <$> getArgs
  GetProgName -> Str <$> getProgName
