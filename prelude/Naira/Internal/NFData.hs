-- | The class of "Control.DeepSeq" alone, so that a library can give instances without loading all the others.
module Naira.Internal.NFData (NFData (..), rwhnf, deepseq) where

infixr 0 `deepseq`

foreign import prim "normalise" normalise :: a -> a

-- | Types that can be evaluated fully. By default 'rnf' evaluates every field of every constructor that it meets.
class NFData a where
  rnf :: a -> ()
  rnf a = rwhnf (normalise a)

-- | 'rnf' for a type whose weak head normal form is its normal form.
rwhnf :: a -> ()
rwhnf a = a `seq` ()
{-# INLINE rwhnf #-}

-- | Evaluates the first argument fully, and gives the second.
deepseq :: NFData a => a -> b -> b
deepseq a b = rnf a `seq` b
{-# INLINE deepseq #-}

instance NFData a => NFData [a] where rnf = foldr deepseq ()
