-- Work done before a lambda is shared by the calls of that lambda, although other callers apply it at once.
import Data.IORef
import System.IO.Unsafe

data Term = Literal Int | Input | Sum Term Term | Repeat Int Term

{-# NOINLINE compilations #-}
compilations :: IORef Int
compilations = unsafePerformIO (newIORef 0)

{-# NOINLINE costly #-}
costly :: Int -> Int
costly n = unsafePerformIO (modifyIORef compilations (+ 1) >> return n)

compile :: Term -> Int -> Int
compile (Literal n) = let k = costly n in k `seq` \_ -> k
compile Input = \x -> x
compile (Sum a b) = let { f = compile a; g = compile b } in \x -> f x + g x
compile (Repeat n body) = let step = compile body in \x -> iterate step x !! n

report :: Int -> IO ()
report result = print result >> readIORef compilations >>= print

main = do
  report (compile (Repeat 100 (Sum Input (Literal 2))) 1)
  report (sum (map (compile (Sum (Literal 3) (Repeat 5 (Sum (Literal 4) Input)))) [1 .. 50]))
