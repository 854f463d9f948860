-- | 'Eq', 'Ord', 'Read' and 'Show' for type constructors of one argument and of two. Each method is given the
-- operations for the arguments.
module Data.Functor.Classes
  ( Eq1 (..), eq1, Ord1 (..), compare1, Show1 (..), showsPrec1
  , Read1 (..), readsPrec1, readPrec1, liftReadListDefault, liftReadListPrecDefault
  , Eq2 (..), eq2, Ord2 (..), compare2, Show2 (..), showsPrec2
  , Read2 (..), readsPrec2, readPrec2, liftReadList2Default, liftReadListPrec2Default
    -- * For writing instances
  , readsData, readData, readsUnaryWith, readUnaryWith, readsBinaryWith, readBinaryWith, showsUnaryWith, showsBinaryWith
  , readsUnary, readsUnary1, readsBinary1, showsUnary, showsUnary1, showsBinary1
  ) where

import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.Ord (Down (..))
import Data.Proxy (Proxy (..))
import Naira.Internal.Read
import Naira.Internal.ReadP (ReadPrec, readPrec_to_S, readS_to_Prec)
import Naira.Internal.Show (showListWith, showsInfix, showsPrefix, showsTuple)
import Naira.Internal.Types (NonEmpty (..))

-- | Equality.
class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

-- | Order.
class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

-- | Showing. An instance defines 'liftShowsPrec'.
class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one many = showListWith (liftShowsPrec one many 0)

-- | Reading. An instance defines 'liftReadsPrec' or 'liftReadPrec'.
class Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
  liftReadsPrec one many = readPrec_to_S (fromFunctions liftReadPrec one many)
  liftReadList one many = readsList (liftReadsPrec one many 0)
  liftReadPrec one many = readS_to_Prec (toFunctions liftReadsPrec one many)
  liftReadListPrec one many = readS_to_Prec (\_ -> toFunctions liftReadList one many)

-- | Equality.
class Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

-- | Order.
class Eq2 f => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

-- | Showing. An instance defines 'liftShowsPrec2'.
class Show2 f where
  liftShowsPrec2
    :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> Int -> f a b -> ShowS
  liftShowList2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> [f a b] -> ShowS
  liftShowList2 a as b bs = showListWith (liftShowsPrec2 a as b bs 0)

-- | Reading. An instance defines 'liftReadsPrec2' or 'liftReadPrec2'.
class Read2 f where
  liftReadsPrec2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
  liftReadsPrec2 a as b bs = readPrec_to_S (fromFunctions (fromFunctions liftReadPrec2 a as) b bs)
  liftReadList2 a as b bs = readsList (liftReadsPrec2 a as b bs 0)
  liftReadPrec2 a as b bs = readS_to_Prec (toFunctions (toFunctions liftReadsPrec2 a as) b bs)
  liftReadListPrec2 a as b bs = readS_to_Prec (\_ -> toFunctions (toFunctions liftReadList2 a as) b bs)

-- Pass the readers of an element and of a list on in the other form.
fromFunctions :: (ReadPrec a -> ReadPrec [a] -> r) -> (Int -> ReadS a) -> ReadS [a] -> r
fromFunctions use one many = use (readS_to_Prec one) (readS_to_Prec (const many))

toFunctions :: ((Int -> ReadS a) -> ReadS [a] -> r) -> ReadPrec a -> ReadPrec [a] -> r
toFunctions use one many = use (readPrec_to_S one) (readPrec_to_S many 0)

-- | '==' through the constructor.
eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

-- | 'compare' through the constructor.
compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

-- | 'showsPrec' through the constructor.
showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

-- | 'readsPrec' through the constructor.
readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

-- | 'readPrec' through the constructor.
readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = liftReadPrec readPrec readListPrec

-- | 'liftReadList' in terms of 'liftReadListPrec'.
liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one many = readPrec_to_S (fromFunctions liftReadListPrec one many) 0

-- | 'liftReadListPrec' for lists in brackets.
liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault one many = inBrackets (liftReadPrec one many)

inBrackets :: ReadPrec a -> ReadPrec [a]
inBrackets element = readS_to_Prec (\_ -> readsList (readPrec_to_S element 0))

-- | '==' through the constructor.
eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 = liftEq2 (==) (==)

-- | 'compare' through the constructor.
compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 = liftCompare2 compare compare

-- | 'showsPrec' through the constructor.
showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

-- | 'readsPrec' through the constructor.
readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

-- | 'readPrec' through the constructor.
readPrec2 :: (Read2 f, Read a, Read b) => ReadPrec (f a b)
readPrec2 = liftReadPrec2 readPrec readListPrec readPrec readListPrec

-- | 'liftReadList2' in terms of 'liftReadListPrec2'.
liftReadList2Default :: Read2 f => (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
liftReadList2Default a as b bs = readPrec_to_S (fromFunctions (fromFunctions liftReadListPrec2 a as) b bs) 0

-- | 'liftReadListPrec2' for lists in brackets.
liftReadListPrec2Default :: Read2 f => ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
liftReadListPrec2Default a as b bs = inBrackets (liftReadPrec2 a as b bs)

-- | Reads a data type, given how to go on after each constructor's name.
readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData after = readsConstructors [(10, \text -> [found | (name, rest) <- lex text, found <- after name rest])]

-- | Reads a data type, given the choice among its constructors.
readData :: ReadPrec a -> ReadPrec a
readData constructors = readS_to_Prec (readsConstructors [(10, readPrec_to_S constructors 10)])

-- | For 'readsData': a constructor of one field, given how to read that, and its name.
readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith field name make met text = [(make a, rest) | met == name, (a, rest) <- field 11 text]

-- | For 'readsData': a constructor of two fields.
readsBinaryWith :: (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith first second name make met = readsUnaryWith first name make met `applyReads` second 11

-- | For 'readData': a constructor of one field.
readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith field name make =
  readS_to_Prec (\_ -> readsToken name (readsStart make) `applyReads` readPrec_to_S field 11)

-- | For 'readData': a constructor of two fields.
readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith first second name make =
  readS_to_Prec (\context -> readPrec_to_S (readUnaryWith first name make) context `applyReads` readPrec_to_S second 11)

-- | Shows a constructor of one field, given how to show that, and its name.
showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith field name context a = showsPrefix name [field 11 a] context

-- | Shows a constructor of two fields.
showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith first second name context a b = showsPrefix name [first 11 a, second 11 b] context

-- | 'readsUnaryWith' 'readsPrec'.
readsUnary :: Read a => String -> (a -> t) -> String -> ReadS t
readsUnary = readsUnaryWith readsPrec

-- | 'readsUnaryWith' 'readsPrec1'.
readsUnary1 :: (Read1 f, Read a) => String -> (f a -> t) -> String -> ReadS t
readsUnary1 = readsUnaryWith readsPrec1

-- | 'readsBinaryWith' 'readsPrec1' for both fields.
readsBinary1 :: (Read1 f, Read1 g, Read a) => String -> (f a -> g a -> t) -> String -> ReadS t
readsBinary1 = readsBinaryWith readsPrec1 readsPrec1

-- | 'showsUnaryWith' 'showsPrec'.
showsUnary :: Show a => String -> Int -> a -> ShowS
showsUnary = showsUnaryWith showsPrec

-- | 'showsUnaryWith' 'showsPrec1'.
showsUnary1 :: (Show1 f, Show a) => String -> Int -> f a -> ShowS
showsUnary1 = showsUnaryWith showsPrec1

-- | 'showsBinaryWith' 'showsPrec1' for both fields.
showsBinary1 :: (Show1 f, Show1 g, Show a) => String -> Int -> f a -> g a -> ShowS
showsBinary1 = showsBinaryWith showsPrec1 showsPrec1

instance Eq1 Maybe where
  liftEq same (Just a) (Just b) = same a b
  liftEq _ a b = null a == null b

instance Ord1 Maybe where
  liftCompare order (Just a) (Just b) = order a b
  liftCompare _ a b = compare (length a) (length b)

instance Show1 Maybe where
  liftShowsPrec one _ context = maybe (showString "Nothing") (showsUnaryWith one "Just" context)

instance Read1 Maybe where
  liftReadsPrec one _ = readsConstructors
    [(11, readsToken "Nothing" (readsStart Nothing)), (10, readsToken "Just" (readsStart Just) `applyReads` one 11)]

instance Eq1 [] where
  liftEq same (a : as) (b : bs) = same a b && liftEq same as bs
  liftEq _ as bs = null as == null bs

instance Ord1 [] where
  liftCompare order (a : as) (b : bs) = order a b <> liftCompare order as bs
  liftCompare _ as bs = compare (null bs) (null as)

instance Show1 [] where
  liftShowsPrec _ many _ = many

instance Read1 [] where
  liftReadsPrec _ many _ = many

instance Eq1 NonEmpty where
  liftEq same (a :| as) (b :| bs) = liftEq same (a : as) (b : bs)

instance Ord1 NonEmpty where
  liftCompare order (a :| as) (b :| bs) = liftCompare order (a : as) (b : bs)

instance Show1 NonEmpty where
  liftShowsPrec one many context (a :| as) = showsInfix 5 ":|" (one 6 a) (many as) context

instance Read1 NonEmpty where
  liftReadsPrec one many =
    readsConstructors [(5, readsToken ":|" (readsStart (:|) `applyReads` one 6) `applyReads` many)]

instance Eq1 Identity where liftEq same (Identity a) (Identity b) = same a b
instance Ord1 Identity where liftCompare order (Identity a) (Identity b) = order a b
instance Show1 Identity where liftShowsPrec one _ context = showsUnaryWith one "Identity" context . runIdentity
instance Read1 Identity where liftReadsPrec one _ = readsData (readsUnaryWith one "Identity" Identity)

instance Eq1 Down where liftEq same (Down a) (Down b) = same a b
instance Ord1 Down where liftCompare order (Down a) (Down b) = order a b
instance Show1 Down where liftShowsPrec one _ context = showsUnaryWith one "Down" context . getDown
instance Read1 Down where liftReadsPrec one _ = readsData (readsUnaryWith one "Down" Down)

instance Eq1 Proxy where liftEq _ _ _ = True
instance Ord1 Proxy where liftCompare _ _ _ = EQ
instance Show1 Proxy where liftShowsPrec _ _ _ _ = showString "Proxy"
instance Read1 Proxy where liftReadsPrec _ _ = readsPrec

instance Eq2 (,) where
  liftEq2 first second (a, c) (b, d) = first a b && second c d

instance Ord2 (,) where
  liftCompare2 first second (a, c) (b, d) = first a b <> second c d

instance Show2 (,) where
  liftShowsPrec2 first _ second _ _ (a, b) = showsTuple [first 0 a, second 0 b]

instance Read2 (,) where
  liftReadsPrec2 first _ second _ =
    readsTuple (readsToken "," (readsStart (,) `applyReads` first 0) `applyReads` second 0)

instance Eq2 Either where
  liftEq2 left right x y = either (\a -> either (left a) (const False) y) (\c -> either (const False) (right c) y) x

instance Ord2 Either where
  liftCompare2 left right x y = either (\a -> either (left a) (const LT) y) (\c -> either (const GT) (right c) y) x

instance Show2 Either where
  liftShowsPrec2 left _ right _ context =
    either (showsUnaryWith left "Left" context) (showsUnaryWith right "Right" context)

instance Read2 Either where
  liftReadsPrec2 left _ right _ = readsData (readsUnaryWith left "Left" Left <> readsUnaryWith right "Right" Right)

instance Eq2 Const where liftEq2 same _ (Const a) (Const b) = same a b
instance Ord2 Const where liftCompare2 order _ (Const a) (Const b) = order a b
instance Show2 Const where liftShowsPrec2 one _ _ _ context = showsUnaryWith one "Const" context . getConst
instance Read2 Const where liftReadsPrec2 one _ _ _ = readsData (readsUnaryWith one "Const" Const)

instance Eq a => Eq1 ((,) a) where liftEq = liftEq2 (==)
instance Ord a => Ord1 ((,) a) where liftCompare = liftCompare2 compare
instance Show a => Show1 ((,) a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Read a => Read1 ((,) a) where liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Eq a => Eq1 (Either a) where liftEq = liftEq2 (==)
instance Ord a => Ord1 (Either a) where liftCompare = liftCompare2 compare
instance Show a => Show1 (Either a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Read a => Read1 (Either a) where liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Eq a => Eq1 (Const a) where liftEq = liftEq2 (==)
instance Ord a => Ord1 (Const a) where liftCompare = liftCompare2 compare
instance Show a => Show1 (Const a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Read a => Read1 (Const a) where liftReadsPrec = liftReadsPrec2 readsPrec readList
