-- Lazy state threads, deferred actions, run-time types, and hierarchies of exceptions.
import Control.Exception
import Control.Monad
import qualified Control.Monad.ST.Lazy as Lazy
import Data.IORef
import qualified Data.STRef.Lazy as Lazy
import Data.Typeable
import System.IO
import System.IO.Unsafe

counter :: IORef Int
counter = unsafePerformIO (newIORef 0)
{-# NOINLINE counter #-}

next :: IO Int
next = atomicModifyIORef' counter (\n -> (n + 1, n))

squares :: [Int]
squares = Lazy.runST $ do
  ref <- Lazy.newSTRef 0
  let loop = do
        Lazy.modifySTRef ref (+ 1)
        n <- Lazy.readSTRef ref
        (n * n :) <$> loop
  loop

data Trouble = forall e. Exception e => Trouble e
instance Show Trouble where show (Trouble e) = "trouble: " ++ show e
instance Exception Trouble

data Leak = Leak deriving Show
instance Exception Leak where
  toException = toException . Trouble
  fromException thrown = fromException thrown >>= \(Trouble e) -> cast e

main :: IO ()
main = do
  print (take 5 squares)
  deferred <- replicateM 3 (unsafeInterleaveIO next)
  mapM_ print (reverse deferred)
  fixIO (\ones -> return (1 : ones)) >>= print . take 3 . map (+ (0 :: Int))

  print (typeOf (Just [Left 'a', Right (1 :: Int, ())]), typeOf (not, Just not), typeRep (Proxy :: Proxy Maybe))
  print (cast 'a' :: Maybe Int, cast "a" :: Maybe String, typeOf Leak == typeOf Leak)

  throwIO Leak `catch` \e -> print (e :: Trouble)
  throwIO Leak `catch` \e -> print (e :: Leak)
  throwIO StackOverflow `catch` \e -> print (e :: SomeAsyncException)
  try (evaluate (mapException (\DivideByZero -> Leak) (1 `div` (0 :: Int)))) >>= \r -> print (r :: Either Leak Int)
  mask (\restore -> restore (throwIO (IndexOutOfBounds "far"))) `catch` \(SomeException e) -> print (typeOf e, e)
