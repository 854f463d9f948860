-- | What the maps, sets and sequences have in common.
module Naira.Internal.Container
  ( Values (..), hold, held, Halves (..), halves, Split (..), showsFromList, readsFromList
  , lastForEachKey, required, noEnd, noExtreme
  ) where

-- | Whether a map evaluates a value before it stores it. The @.Lazy@ and @.Strict@ modules pass a constant to shared
-- code that is inlined, so the choice costs nothing at run time.
data Values = Lazy | Strict

-- | @hold values x result@ is @result@, which stores @x@.
hold :: Values -> a -> b -> b
hold Lazy _ result = result
hold Strict x result = x `seq` result
{-# INLINE hold #-}

-- | A value, if there is one, that is ready to store.
held :: Values -> Maybe a -> Maybe a
held Lazy found = found
held Strict found = case found of
  Nothing -> Nothing
  Just !x -> Just x
{-# INLINE held #-}

-- | Two evaluated parts of a container.
data Halves a b = Halves !a !b

-- | The pair that users see.
halves :: Halves a b -> (a, b)
halves (Halves left right) = (left, right)
{-# INLINE halves #-}

-- | What lies below a key, at it and above it.
data Split t a = Split !t !(Maybe a) !t

-- | Shows a container by its elements.
showsFromList :: Show a => Int -> [a] -> ShowS
showsFromList precedence elements = showParen (precedence > 10) (showString "fromList " . shows elements)

-- | Reads what 'showsFromList' shows.
readsFromList :: Read a => ([a] -> container) -> Int -> ReadS container
readsFromList make precedence = readParen (precedence > 10) $ \text ->
  [(make elements, rest) | ("fromList", list) <- lex text, (elements, rest) <- reads list]

-- | Of each run of entries with one key, only the last.
lastForEachKey :: Eq k => [(k, a)] -> [(k, a)]
lastForEachKey (this@(j, _) : rest@((k, _) : _)) = if j == k then lastForEachKey rest else this : lastForEachKey rest
lastForEachKey short = short

-- | The result of a partial function, or its complaint.
required :: String -> Maybe a -> a
required _ (Just x) = x
required complaint Nothing = errorWithoutStackTrace complaint
{-# INLINE required #-}

-- | The failure of a function that takes an end from an empty container, given the name of each.
noEnd :: String -> String -> String -> a
noEnd function end container =
  errorWithoutStackTrace (function ++ ": can not return the " ++ end ++ " element of an empty " ++ container)

-- | The failure of @maximum@ or @minimum@ on an empty map, given the names of the function and the module.
noExtreme :: String -> String -> a
noExtreme function home = errorWithoutStackTrace ("Data.Foldable." ++ function ++ " (for " ++ home ++ "): empty map")
