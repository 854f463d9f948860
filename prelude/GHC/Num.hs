-- | The class of numbers, and the whole numbers of any size.
module GHC.Num (Num ((+), (-), (*), negate, abs, signum, fromInteger), subtract, module Exports) where

import GHC.Num.Integer as Exports
import GHC.Num.Natural as Exports
