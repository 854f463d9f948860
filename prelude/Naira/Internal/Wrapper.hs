-- | The methods of 'Show1' and 'Read1' for a newtype of one functor, or of one functor inside another.
module Naira.Internal.Wrapper (showsWrapped, readsWrapped, showsNested, readsNested) where

import Data.Functor.Classes

-- | 'liftShowsPrec', given the constructor's name and how to remove it.
showsWrapped :: Show1 f => String -> (t -> f a) -> (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> t -> ShowS
showsWrapped name unwrap one many context = showsUnaryWith (liftShowsPrec one many) name context . unwrap

-- | 'liftReadsPrec', given the constructor and its name.
readsWrapped :: Read1 f => String -> (f a -> t) -> (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS t
readsWrapped name wrap one many = readsData (readsUnaryWith (liftReadsPrec one many) name wrap)

-- | 'showsWrapped' for two functors.
showsNested
  :: (Show1 f, Show1 g) => String -> (t -> f (g a)) -> (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> t -> ShowS
showsNested name unwrap one many = showsWrapped name unwrap (liftShowsPrec one many) (liftShowList one many)

-- | 'readsWrapped' for two functors.
readsNested :: (Read1 f, Read1 g) => String -> (f (g a) -> t) -> (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS t
readsNested name wrap one many = readsWrapped name wrap (liftReadsPrec one many) (liftReadList one many)
