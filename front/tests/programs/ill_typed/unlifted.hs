{-# LANGUAGE MagicHash, UnboxedSums, UnboxedTuples #-}
import GHC.Exts

three :: Int#
three = 3#

endless :: Int -> Int
endless (I# n) = let m = m +# n in I# m

twice :: MutVar# s Int -> State# s -> State# s
twice var = writeMutVar# var 1 . writeMutVar# var 2

boxed :: Int -> (# Int#, (# Bool | Char #) #)
boxed n = (n, True)

main = return ()
