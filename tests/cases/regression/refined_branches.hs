{-# LANGUAGE GADTs, KindSignatures, RankNTypes, ScopedTypeVariables, TypeOperators, BangPatterns #-}
-- What a branch knows of a refined type must not reach the other branches: by unboxing, eta expansion or hoisting.
import Control.Exception
import Data.Typeable
import System.Environment (getArgs)

data Tag a where
  AnInt :: Tag Int
  APair :: Tag (Int, Int)
  ADouble :: Tag Double
  AFunction :: Tag (Int -> Int)
  AnAction :: Tag (IO ())
  AList :: Tag [Int]
  Other :: Tag a

-- The argument is taken apart in one branch, and only evaluated in the rest.
weigh :: Tag a -> a -> Int -> Int
weigh tag !x n | n > 0 = weigh tag x (n - 1)
weigh APair x _ = fst x + snd x
weigh _ _ _ = 0

-- The result is built in one branch, and passed through in the rest.
bump :: Tag a -> a -> Int -> a
bump tag x n | n > 0 = bump tag x (n - 1)
bump ADouble x _ = x + 1
bump _ x _ = x

-- One branch returns a function or an action.
make :: Tag a -> a -> a
make AFunction _ = \x -> x + 1
make AnAction _ = putStrLn "action"
make _ x = x
{-# NOINLINE make #-}

onlyFunction :: Tag a -> a
onlyFunction AFunction = \x -> x * 2
onlyFunction _ = error "no function"
{-# NOINLINE onlyFunction #-}

-- The invariant work is valid in one branch only.
total :: Tag a -> a -> Int -> Int
total tag !x n = sum [case tag of { AList -> i + sum (reverse x); APair -> i * fst x; _ -> error "no total" } | i <- [1 .. n]]
{-# NOINLINE total #-}

-- Once inlined, the branches that do not run see a value of another type.
use :: Tag a -> a -> IO ()
use AnInt x = print (x + 1)
use AFunction f = print (f 3)
use AnAction action = action
use AList xs = print (case xs of { [] -> 0; y : _ -> y })
use ADouble x = print (x * 2)
use _ _ = putStrLn "other"
{-# INLINE use #-}

hide :: Tag a -> Tag a
hide tag = tag
{-# NOINLINE hide #-}

byType :: forall a. Typeable a => a -> Int -> Int
byType !x n | n > 0 = byType x (n - 1)
byType x _ = case eqT :: Maybe (a :~: (Int, Int)) of { Just Refl -> snd x; Nothing -> -1 }

main :: IO ()
main = do
  n <- (+ 3) . length <$> getArgs
  let attempt x = (evaluate x >>= print) `catch` \(ErrorCall why) -> putStrLn why
  print [weigh APair (n, 4) n, weigh AnInt n n, weigh Other 'c' n]
  print (bump ADouble 1.5 n, bump AnInt n n, bump AList [n] n)
  print (make AFunction id n, make AnInt n + 1)
  make AnAction (return ())
  print (onlyFunction AFunction n)
  attempt (onlyFunction AnInt + n)
  print (total AList [1 .. n] n, total APair (n, 0) n)
  attempt (total AnInt n n)
  use (hide AnInt) n
  use (hide AFunction) (\x -> x + n)
  use (hide AnAction) (print n >> print 0)
  use (hide Other) (n > 2)
  use (hide ADouble) (fromIntegral n)
  print (byType (n, n + 1) n, byType n n)
