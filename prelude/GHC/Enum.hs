-- | Enumerations, and help with writing their instances.
module GHC.Enum
  ( Bounded (..), Enum (..), boundedEnumFrom, boundedEnumFromThen, toEnumError, fromEnumError, succError, predError
  ) where

-- | 'enumFrom' that stops at the last value.
boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom a = map toEnum [fromEnum a .. fromEnum (maxBound `asTypeOf` a)]

-- | 'enumFromThen' that stops at the last value, or the first.
boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen a b = map toEnum [fromEnum a, fromEnum b .. fromEnum (limit `asTypeOf` a)]
  where limit = if fromEnum b >= fromEnum a then maxBound else minBound

failure :: String -> String -> String -> a
failure method name problem = errorWithoutStackTrace ("Enum." ++ method ++ "{" ++ name ++ "}: " ++ problem)

-- | The failure of 'toEnum' for the named type, given its bounds.
toEnumError :: Show a => String -> Int -> (a, a) -> b
toEnumError name tag bounds = failure "toEnum" name ("tag (" ++ show tag ++ ") is outside of bounds " ++ show bounds)

-- | The failure of 'fromEnum' for the named type.
fromEnumError :: Show a => String -> a -> b
fromEnumError name a =
  failure "fromEnum" name ("value (" ++ show a ++ ") is outside of Int's bounds " ++ show bounds)
  where bounds = (minBound :: Int, maxBound :: Int)

-- | The failures of 'succ' and 'pred' for the named type.
succError, predError :: String -> a
succError name = failure "succ" name "tried to take `succ' of maxBound"
predError name = failure "pred" name "tried to take `pred' of minBound"
