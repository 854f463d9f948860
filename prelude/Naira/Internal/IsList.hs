{-# LANGUAGE TypeFamilies #-}

-- | What a list's syntax means under OverloadedLists.
module Naira.Internal.IsList (IsList (..)) where

import Control.Applicative (ZipList (..))
import Data.List.NonEmpty (NonEmpty (..))

-- | Collections that can be written, and matched, as lists.
class IsList l where
  type Item l
  fromList :: [Item l] -> l
  toList :: l -> [Item l]

  -- | 'fromList', given the list's length.
  fromListN :: Int -> [Item l] -> l
  fromListN _ = fromList

instance IsList [a] where
  type Item [a] = a
  fromList = id
  toList = id

instance IsList (ZipList a) where
  type Item (ZipList a) = a
  fromList = ZipList
  toList = getZipList

instance IsList (NonEmpty a) where
  type Item (NonEmpty a) = a
  fromList (x : xs) = x :| xs
  fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
  toList ~(x :| xs) = x : xs
