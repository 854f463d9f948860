{-# LANGUAGE NoImplicitPrelude #-}

-- | Turning values into Haskell source text.
module Naira.Internal.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showListWith, showLitChar, showLitString
  , showsPrefix, showsInfix, showsRecord, showsTuple
  ) where

import Naira.Internal.Base
import Naira.Internal.List
import Naira.Internal.Num
import Naira.Internal.Primitive

-- | Text that is put in front of other text, so that joining takes constant time.
type ShowS = String -> String

-- | Types that can be written as text. An instance defines 'showsPrec' or 'show'.
class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ a rest = append (show a) rest
  show a = showsPrec 0 a []
  showList as rest = showListWith shows as rest

-- | 'showsPrec' at the lowest precedence.
shows :: Show a => a -> ShowS
shows a rest = showsPrec 0 a rest
{-# INLINE shows #-}

-- | One character, as it is.
showChar :: Char -> ShowS
showChar c rest = c : rest
{-# INLINE showChar #-}

-- | A string, as it is.
showString :: String -> ShowS
showString text rest = append text rest
{-# INLINE showString #-}

-- | Adds parentheses if the condition holds.
showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

-- | A list in brackets, given how to show an element.
showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith _ [] rest = '[' : ']' : rest
showListWith element (first : others) rest = '[' : element first (go others)
  where
    go [] = ']' : rest
    go (x : xs) = ',' : element x (go xs)
{-# NOINLINE showListWith #-}

-- | A constructor before its fields, in a context of the given precedence.
showsPrefix :: String -> [ShowS] -> Int -> ShowS
showsPrefix name fields context rest =
  showParen (context > 10) (\end -> append name (foldr (\field later -> ' ' : field later) end fields)) rest
{-# NOINLINE showsPrefix #-}

-- | A constructor of the first precedence between its fields, in a context of the second.
showsInfix :: Int -> String -> ShowS -> ShowS -> Int -> ShowS
showsInfix precedence name left right context rest =
  showParen (context > precedence) (\end -> left (' ' : append name (' ' : right end))) rest
{-# NOINLINE showsInfix #-}

-- | A constructor with its labelled fields, in a context of the given precedence.
showsRecord :: String -> [(String, ShowS)] -> Int -> ShowS
showsRecord name fields context rest = showParen (context > 10) (\end -> append name (' ' : '{' : go fields end)) rest
  where
    go [] end = '}' : end
    go ((label, field) : others) end =
      append label (' ' : '=' : ' ' : field (if null others then '}' : end else ',' : ' ' : go others end))
{-# NOINLINE showsRecord #-}

-- | A tuple of the given components.
showsTuple :: [ShowS] -> ShowS
showsTuple components rest = go '(' components
  where
    go _ [] = ')' : rest
    go separator (component : others) = separator : component (go ',' others)
{-# NOINLINE showsTuple #-}

-- | A character as it is written inside a literal, leaving quotes as they are.
showLitChar :: Char -> ShowS
showLitChar c rest
  | c >= ' ' && c < '\DEL' && c /= '\\' = c : rest
  | c > '\DEL' = prependCharacter c (separatedFrom '0' '9' rest)
  | c == '\SO' = prependCharacter c (separatedFrom 'H' 'H' rest)
  | otherwise = prependCharacter c rest

-- Ends an escape that the next character would otherwise lengthen, if that is in the given range.
separatedFrom :: Char -> Char -> ShowS
separatedFrom low high text = case text of
  next : _ | next >= low && next <= high -> '\\' : '&' : text
  _ -> text

-- | A string as it is written between double quotes.
showLitString :: String -> ShowS
showLitString [] rest = rest
showLitString (c : cs) rest
  | c == '"' = '\\' : c : showLitString cs rest
  | otherwise = showLitChar c (showLitString cs rest)

instance Show Char where
  showsPrec _ !c rest = '\'' : if c == '\'' then append "\\''" rest else showLitChar c ('\'' : rest)
  showList text rest = '"' : showLitString text ('"' : rest)

instance Show Int where
  showsPrec context n rest = if context > 6 && n < 0 then '(' : prependInt n (')' : rest) else prependInt n rest
  show n = prependInt n []

instance Show Integer where
  showsPrec context n rest = if context > 6 && n < 0 then '(' : prependInteger n (')' : rest) else prependInteger n rest
  show n = prependInteger n []

instance Show () where
  showsPrec _ () = showString "()"

instance Show Bool where
  show b = if b then "True" else "False"

instance Show Ordering where
  show o = case o of { LT -> "LT"; EQ -> "EQ"; GT -> "GT" }

instance Show a => Show [a] where
  showsPrec _ as rest = showList as rest

instance Show a => Show (NonEmpty a) where
  showsPrec context (a :| as) = showsInfix 5 ":|" (showsPrec 6 a) (showsPrec 6 as) context

instance Show a => Show (Maybe a) where
  showsPrec _ Nothing rest = append "Nothing" rest
  showsPrec context (Just a) rest = showsPrefix "Just" [showsPrec 11 a] context rest

instance (Show a, Show b) => Show (Either a b) where
  showsPrec context (Left a) rest = showsPrefix "Left" [showsPrec 11 a] context rest
  showsPrec context (Right b) rest = showsPrefix "Right" [showsPrec 11 b] context rest

instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) rest = '(' : shows a (',' : shows b (')' : rest))
