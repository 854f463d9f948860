{-# LANGUAGE RankNTypes, ExistentialQuantification #-}
import Control.Monad.ST
import Data.STRef

data Hidden = forall a. Hidden {content :: a}
newtype Shown = Shown (forall a. Show a => (a -> String, a -> String))

secondOf :: (left, right) -> left
secondOf (_, y) = y

reveal (Hidden x) = x

leaked = runST (newSTRef 'a')

allRun = map runST

lazily ~(Hidden _) = ()

selected h = content h `seq` ()

inside (Shown (f, _)) = f not

low :: Num a => a
(low, high) = (0, 'z')

main = pure ()
