import Foreign

foreign import ccall puts :: String -> IO Int
foreign import ccall pair :: Int -> IO (Int, Int)
foreign import ccall "abs" overloaded :: Num a => a -> a
foreign import ccall "&errno" code :: Int
foreign import ccall "dynamic" call :: FunPtr (Int -> Int) -> Double -> Int
foreign import ccall "wrapper" wrap :: (Int -> Int) -> FunPtr (Int -> Int)

main = return ()
