-- | The type of values that may be absent.
module GHC.Maybe (Maybe (..)) where
