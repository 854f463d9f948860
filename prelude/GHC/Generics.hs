-- | Enough for @deriving Generic@, which programs write for the sake of an empty instance of @NFData@.
module GHC.Generics (Generic) where

-- | Holds of every type. It has no methods, since the default @rnf@ needs none.
class Generic a

instance Generic a
