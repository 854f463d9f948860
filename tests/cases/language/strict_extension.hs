{-# LANGUAGE Strict #-}
-- Under Strict, parameters, local bindings and fields are evaluated unless they are marked with `~`.
import Control.Exception

data Box = Box Int

top :: Int
top = undefined

first :: a -> b -> a
first x _ = x

lazyFirst :: a -> b -> a
lazyFirst x ~_ = x

report :: String -> a -> IO ()
report name ~thing = (evaluate thing >> putStrLn (name ++ " is lazy")) `catch` \(ErrorCall _) -> putStrLn (name ++ " is strict")

main :: IO ()
main = do
  report "parameter" (first () top)
  report "~parameter" (lazyFirst () top)
  report "let" (let x = top in ())
  report "~let" (let ~x = top in ())
  report "inside a pair" (let (x, y) = (top, top) in ())
  report "case" (case top of _ -> ())
  report "bind" (Just top >>= \_ -> Just ())
  report "field" (Box top)
