import Data.IORef

data Mood = Calm | Cross
data Two = One {size :: Int} | Other {size :: Bool}
type Name = String

greet :: Name -> String
greet name = "hello " ++ name

wrongArgument = greet Cross

wrongPattern :: Mood -> Int
wrongPattern (Just n) = n

missingArgument :: Int
missingArgument = length (map succ)  + max 1

actionForResult :: IORef Int -> Int
actionForResult ref = negate (readIORef ref)

resultForAction :: IO String
resultForAction = greet "ann"

blockForValue :: Int
blockForValue = do
  print 'x'
  pure ()

unconverted :: Int -> Double
unconverted n = n

infinite (x : xs) = xs : x : xs

main = putStrLn wrongArgument
