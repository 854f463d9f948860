{-# LANGUAGE MagicHash #-}

-- | The unlifted types and their operations.
module GHC.Prim
  ( Int#, Word#, Double#, Float#, Char#, Addr#, State#, seq, coerce, module Naira.Internal.Primop.Address
  , module Naira.Internal.Primop.Array, module Naira.Internal.Primop.ByteArray, module Naira.Internal.Primop.Float
  , module Naira.Internal.Primop.Int, module Naira.Internal.Primop.Narrow, module Naira.Internal.Primop.State
  ) where

import Data.Coerce (coerce)
import Naira.Internal.Primop.Address
import Naira.Internal.Primop.Array
import Naira.Internal.Primop.ByteArray
import Naira.Internal.Primop.Float
import Naira.Internal.Primop.Int hiding (comparing#)
import Naira.Internal.Primop.Narrow
import Naira.Internal.Primop.State hiding (fromIO, toIO)
import Naira.Internal.Unboxed
