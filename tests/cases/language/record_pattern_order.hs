{-# LANGUAGE ExistentialQuantification #-}
-- The fields of a record pattern are matched in the order in which they are written.
data Slot = Slot { item :: Maybe Int, size :: Int, valid :: Bool } | Gap
data Shown = forall a. Show a => Shown { content :: a, extra :: [Int], wanted :: Bool }

weigh :: Slot -> Int
weigh Slot { valid = True, size = n, item = Just x } = n * x
weigh Slot { valid = False } = 0
weigh Slot { item = Nothing, size = 1 } = -1
weigh _ = -2

describe :: Shown -> String
describe Shown { wanted = True, extra = n : _, content = c } = show c ++ show n
describe _ = "none"

main :: IO ()
main = do
  print (map weigh [Slot undefined 1 False, Slot (Just 3) 2 True, Slot Nothing 1 True, Slot Nothing 2 True, Gap])
  mapM_ (putStrLn . describe) [Shown 'a' undefined False, Shown "b" [1] True, Shown () [] True]
  let Slot { valid = True, item = Just y } = Slot (Just 5) undefined True
  print (y, [x | Slot { valid = True, item = Just x } <- [Slot undefined 0 False, Slot (Just 7) 0 True]])
