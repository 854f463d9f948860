{-# LANGUAGE FlexibleContexts, GeneralizedNewtypeDeriving #-}
-- How the transformers' effects combine in each order, and how lazy each is.
import Control.Applicative
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.RWS
import Control.Monad.Reader
import Control.Monad.State
import qualified Control.Monad.State.Strict as Strict
import qualified Control.Monad.Trans.Cont as Delimited
import Control.Monad.Trans.Maybe
import Control.Monad.Writer
import qualified Control.Monad.Writer.Strict as Strict

newtype App a = App (ReaderT Int (Strict.StateT Int (ExceptT String (Strict.WriterT [String] IO))) a)
  deriving (Functor, Applicative, Monad, MonadIO, MonadReader Int, MonadState Int, MonadError String, MonadWriter [String])

work :: (MonadReader Int m, MonadState Int m, MonadError String m, MonadWriter [String] m) => m (Int, [String])
work = listen $ do
  tell ["start"]
  (local (* 10) (ask >>= put) >> tell ["risky"] >> throwError "oops") `catchError` \e -> tell ["caught " ++ e]
  censor (map reverse) (tell ["abc"])
  modify' (+ 1)
  liftA2 (+) ask get

main :: IO ()
main = do
  let App app = liftIO (putStrLn "in App") >> work
  print =<< Strict.runWriterT (runExceptT (Strict.runStateT (runReaderT app 2) 0))
  print (runRWS (runExceptT work) 2 0)
  print (runExcept (runRWST work 2 0))
  print (runReader (runExceptT (runWriterT (runStateT (runMaybeT (runIdentityT work)) 0))) 2)
  print (take 5 (evalState (mapM (\x -> state (\s -> (s + x, s + x))) [1 :: Int ..]) 0))
  print (take 3 (execWriter (mapM_ (\x -> tell [x]) [1 :: Int ..])))
  print (evalState (undefined >> return 'l') (), Strict.evalState (put undefined >> return 's') ())
  print (take 4 (evalState (mfix (\xs -> gets (: xs))) 'x'))
  print (runStateT (many (StateT (\s -> [(c, drop 1 s) | c <- take 1 s]))) "ab")
  print (runExcept (throwError "a" <|> throwError "b" :: Except String ()), writer (1 :: Int, "w") :: Writer String Int)
  print =<< runMaybeT (do { Just x <- lift (return (Nothing :: Maybe Int)); return x } <|> return 4)
  print (runCont (runStateT (callCC (\out -> put 'b' >> out () >> put 'c')) 'a') id)
  print (Delimited.evalCont (Delimited.reset (fmap (+ 1) (Delimited.shift (\k -> return (k (k (5 :: Int))))))))
  runContT (forM_ "ab" (liftIO . print)) return
  (throwError (userError "io") :: IO ()) `catchError` print
