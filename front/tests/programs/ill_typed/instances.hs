{-# LANGUAGE FlexibleInstances, FlexibleContexts, UndecidableInstances #-}
import Data.Functor.Identity

data Planet = Mercury | Venus
newtype Score = Score Int
data Price = Price Planet Int deriving Eq
newtype Fix f = Fix (f (Fix f)) deriving Show

instance Monoid Score where mempty = Score 0

class Named a where name :: a -> String
instance Named (Int, b) where name _ = "left"
instance Named (a, Int) where name _ = "right"
instance Named [[a]] => Named [a] where name _ = "deeper"
instance Named Planet where name _ = "planet"
instance Named Planet where name _ = "world"
instance Show Bool where show _ = "bit"

underived = show [Just Mercury]

unconstrained :: a -> String
unconstrained x = show x

function = show not

number = not 1

half :: Int -> Int
half n = n / 2

failable :: Identity Int
failable = do
  Just n <- Identity Nothing
  pure n

overlapping = name (1 :: Int, 2 :: Int)

endless = name "abc"

main = pure ()
