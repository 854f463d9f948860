{-# LANGUAGE GeneralizedNewtypeDeriving #-}
newtype Label = Label String deriving Num

newtype Twice a = Twice (a, a) deriving (Functor, Applicative)

main = pure ()
