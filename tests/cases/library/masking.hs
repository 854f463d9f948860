-- The state of masking in and after each construct that changes it.
import Control.Exception

say :: String -> IO ()
say place = getMaskingState >>= \state -> putStrLn (place ++ ": " ++ show state)

recover :: String -> IO () -> IO ()
recover place action = action `catch` \(ErrorCall _) -> say place

tour :: IO ()
tour = do
  mask (\restore -> say "mask" >> restore (say "restore") >> interruptible (say "interruptible"))
  uninterruptibleMask (\restore -> mask_ (say "nested") >> restore (say "restore"))
  recover "handler" (uninterruptibleMask_ (throwIO (ErrorCall "")))
  recover "outer handler" (bracket (say "acquire") (\_ -> say "release") (\_ -> say "use" >> error ""))
  recover "outer handler" (bracketOnError (say "acquire") (\_ -> say "release") (\_ -> say "use" >> error ""))
  bracket_ (say "before") (say "after") (say "between") `finally` say "finally"
  try (mask_ (evaluate (1 `div` 0 :: Int))) >>= \outcome -> say (show (outcome :: Either ArithException Int))
  throwIO Overflow `catches` [Handler (\Overflow -> say "catches")]
  say "end"

main :: IO ()
main = tour >> mask_ tour >> uninterruptibleMask_ tour >> say "main"
