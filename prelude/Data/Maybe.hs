-- | Operations on optional values.
module Data.Maybe
  ( Maybe (..), maybe, isJust, isNothing, fromJust, fromMaybe, listToMaybe, maybeToList, catMaybes, mapMaybe
  ) where

import Naira.Internal.Base (build)

-- | Whether there is a value, or none.
isJust, isNothing :: Maybe a -> Bool
isJust m = maybe False (const True) m
isNothing m = not (isJust m)

-- | The value, which must be there.
fromJust :: Maybe a -> a
fromJust m = fromMaybe (errorWithoutStackTrace "Maybe.fromJust: Nothing") m

-- | The value, or else the default.
fromMaybe :: a -> Maybe a -> a
fromMaybe fallback m = maybe fallback id m
{-# INLINE fromMaybe #-}

-- | The first element, if there is one.
listToMaybe :: [a] -> Maybe a
listToMaybe xs = foldr (\x _ -> Just x) Nothing xs
{-# INLINE listToMaybe #-}

-- | A list of one element or none.
maybeToList :: Maybe a -> [a]
maybeToList m = build (\cons nil -> maybe nil (`cons` nil) m)
{-# INLINE maybeToList #-}

-- | The values that are there.
catMaybes :: [Maybe a] -> [a]
catMaybes ms = mapMaybe id ms
{-# INLINE catMaybes #-}

-- | Maps, and keeps the results that are there.
mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe f xs = build (\cons nil -> foldr (\x rest -> maybe rest (`cons` rest) (f x)) nil xs)
{-# INLINE mapMaybe #-}
