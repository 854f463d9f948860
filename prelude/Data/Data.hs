-- | Traversals and queries that work on a value of any type.
module Data.Data
  ( module Data.Typeable
  , Data (..), fromConstr, fromConstrB, fromConstrM
  , DataType, DataRep (..), dataTypeName, dataTypeRep, tyconModule, tyconUQname
  , mkDataType, mkIntType, mkFloatType, mkCharType, mkNoRepType
  , isAlgType, isNorepType, dataTypeConstrs, indexConstr, maxConstrIndex
  , Constr, ConstrRep (..), ConIndex, Fixity (..), constrType, constrRep, constrFields, constrFixity, constrIndex
  , mkConstr, mkIntegralConstr, mkRealConstr, mkCharConstr, repConstr, showConstr, readConstr
  ) where

import Data.Array (Array, Ix, bounds, elems, listArray)
import Data.Complex (Complex (..))
import qualified Data.Foldable as Foldable
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.Int (Int16, Int32, Int64, Int8)
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Map as Map
import Data.Monoid (All (..), Any (..), Dual (..), First (..), Last (..), Product (..), Sum (..))
import Data.Ord (Down (..))
import Data.Ratio (Ratio, denominator, numerator, (%))
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree (Tree (..))
import Data.Typeable
import Data.Void (Void)
import Data.Word (Word16, Word32, Word64, Word8)
import Naira.Internal.Data
import Numeric.Natural (Natural)

-- | The constructor applied to undefined fields.
fromConstr :: Data a => Constr -> a
fromConstr = fromConstrB (errorWithoutStackTrace "Data.Data.fromConstr")

-- | The constructor applied to the given value for each field.
fromConstrB :: Data a => (forall d. Data d => d) -> Constr -> a
fromConstrB field = runIdentity . fromConstrM (Identity field)

-- | The constructor applied to the result of the action for each field.
fromConstrM :: (Monad m, Data a) => (forall d. Data d => m d) -> Constr -> m a
fromConstrM field = gunfold (\earlier -> earlier >>= \rest -> field >>= return . rest) return

-- | What stands before the last dot of a type's name.
tyconModule :: String -> String
tyconModule = reverse . drop 1 . dropWhile (/= '.') . reverse

-- | What stands after it.
tyconUQname :: String -> String
tyconUQname = reverse . takeWhile (/= '.') . reverse

firstConstr :: Data a => a -> Constr
firstConstr value = indexConstr (dataTypeOf value) 1

wholeLiteral :: Num a => Constr -> a
wholeLiteral literal = case constrRep literal of
  IntConstr n -> fromInteger n
  _ -> wrongLiteral literal

fractionalLiteral :: Fractional a => Constr -> a
fractionalLiteral literal = case constrRep literal of
  FloatConstr x -> fromRational x
  _ -> wrongLiteral literal

wrongLiteral :: Constr -> a
wrongLiteral literal = errorWithoutStackTrace ("Data.Data.gunfold: " ++ show literal ++ " is of another type")

deriving instance Data Bool
deriving instance Data Ordering
deriving instance Data Void
deriving instance Data All
deriving instance Data Any
deriving instance Data a => Data (NonEmpty a)
deriving instance Data a => Data (Identity a)
deriving instance Data a => Data (Complex a)
deriving instance Data a => Data (Down a)
deriving instance Data a => Data (Dual a)
deriving instance Data a => Data (Sum a)
deriving instance Data a => Data (Product a)
deriving instance Data a => Data (First a)
deriving instance Data a => Data (Last a)
deriving instance Data a => Data (Tree a)
deriving instance Data a => Data (Proxy a)
deriving instance (Data a, Typeable b) => Data (Const a b)

instance Data a => Data (Maybe a) where
  gfoldl _ z Nothing = z Nothing
  gfoldl k z (Just x) = z Just `k` x
  gunfold k z c = if constrIndex c == 1 then z Nothing else k (z Just)
  toConstr x = derivedConstr (dataTypeOf x) (length x)
  dataTypeOf = derivedDataType "Maybe" [("Nothing", []), ("Just", [])]
  dataCast1 f = gcast1 f

instance (Data a, Data b) => Data (Either a b) where
  gfoldl k z = either (k (z Left)) (k (z Right))
  gunfold k z c = if constrIndex c == 1 then k (z Left) else k (z Right)
  toConstr x = derivedConstr (dataTypeOf x) (length x)
  dataTypeOf = derivedDataType "Either" [("Left", []), ("Right", [])]
  dataCast2 f = gcast2 f

listType :: DataType
listType = mkDataType "Prelude.[]" [mkConstr listType "[]" [] Prefix, mkConstr listType "(:)" [] Infix]

instance Data a => Data [a] where
  gfoldl _ z [] = z []
  gfoldl k z (x : xs) = z (:) `k` x `k` xs
  gunfold k z c = if constrIndex c == 1 then z [] else k (k (z (:)))
  toConstr xs = indexConstr listType (if null xs then 1 else 2)
  dataTypeOf _ = listType
  dataCast1 f = gcast1 f

instance Data () where
  gunfold _ z _ = z ()
  toConstr = firstConstr
  dataTypeOf = derivedDataType "()" [("()", [])]

instance (Data a, Data b) => Data (a, b) where
  gfoldl k z (a, b) = z (,) `k` a `k` b
  gunfold k z _ = k (k (z (,)))
  toConstr = firstConstr
  dataTypeOf = derivedDataType "(,)" [("(,)", [])]
  dataCast2 f = gcast2 f

instance (Data a, Data b, Data c) => Data (a, b, c) where
  gfoldl k z (a, b, c) = z (,,) `k` a `k` b `k` c
  gunfold k z _ = k (k (k (z (,,))))
  toConstr = firstConstr
  dataTypeOf = derivedDataType "(,,)" [("(,,)", [])]

instance (Data a, Data b, Data c, Data d) => Data (a, b, c, d) where
  gfoldl k z (a, b, c, d) = z (,,,) `k` a `k` b `k` c `k` d
  gunfold k z _ = k (k (k (k (z (,,,)))))
  toConstr = firstConstr
  dataTypeOf = derivedDataType "(,,,)" [("(,,,)", [])]

instance (Data a, Data b, Data c, Data d, Data e) => Data (a, b, c, d, e) where
  gfoldl k z (a, b, c, d, e) = z (,,,,) `k` a `k` b `k` c `k` d `k` e
  gunfold k z _ = k (k (k (k (k (z (,,,,))))))
  toConstr = firstConstr
  dataTypeOf = derivedDataType "(,,,,)" [("(,,,,)", [])]

instance (Data a, Data b, Data c, Data d, Data e, Data f) => Data (a, b, c, d, e, f) where
  gfoldl k z (a, b, c, d, e, f) = z (,,,,,) `k` a `k` b `k` c `k` d `k` e `k` f
  gunfold k z _ = k (k (k (k (k (k (z (,,,,,)))))))
  toConstr = firstConstr
  dataTypeOf = derivedDataType "(,,,,,)" [("(,,,,,)", [])]

instance (Data a, Data b, Data c, Data d, Data e, Data f, Data g) => Data (a, b, c, d, e, f, g) where
  gfoldl k z (a, b, c, d, e, f, g) = z (,,,,,,) `k` a `k` b `k` c `k` d `k` e `k` f `k` g
  gunfold k z _ = k (k (k (k (k (k (k (z (,,,,,,))))))))
  toConstr = firstConstr
  dataTypeOf = derivedDataType "(,,,,,,)" [("(,,,,,,)", [])]

instance Data Char where
  dataTypeOf _ = mkCharType "Prelude.Char"
  toConstr c = mkCharConstr (dataTypeOf c) c
  gunfold _ start literal = case constrRep literal of
    CharConstr c -> start c
    _ -> wrongLiteral literal

instance Data Int where
  dataTypeOf _ = mkIntType "Prelude.Int"
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ start = start . wholeLiteral

instance Data Integer where
  dataTypeOf _ = mkIntType "Prelude.Integer"
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ start = start . wholeLiteral

instance Data Natural where
  dataTypeOf _ = mkIntType "Numeric.Natural.Natural"
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ start = start . wholeLiteral

instance Data Int8 where
  dataTypeOf _ = mkIntType "Data.Int.Int8"
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ start = start . wholeLiteral

instance Data Int16 where
  dataTypeOf _ = mkIntType "Data.Int.Int16"
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ start = start . wholeLiteral

instance Data Int32 where
  dataTypeOf _ = mkIntType "Data.Int.Int32"
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ start = start . wholeLiteral

instance Data Int64 where
  dataTypeOf _ = mkIntType "Data.Int.Int64"
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ start = start . wholeLiteral

instance Data Word where
  dataTypeOf _ = mkIntType "Data.Word.Word"
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ start = start . wholeLiteral

instance Data Word8 where
  dataTypeOf _ = mkIntType "Data.Word.Word8"
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ start = start . wholeLiteral

instance Data Word16 where
  dataTypeOf _ = mkIntType "Data.Word.Word16"
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ start = start . wholeLiteral

instance Data Word32 where
  dataTypeOf _ = mkIntType "Data.Word.Word32"
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ start = start . wholeLiteral

instance Data Word64 where
  dataTypeOf _ = mkIntType "Data.Word.Word64"
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ start = start . wholeLiteral

instance Data Float where
  dataTypeOf _ = mkFloatType "Prelude.Float"
  toConstr x = mkRealConstr (dataTypeOf x) x
  gunfold _ start = start . fractionalLiteral

instance Data Double where
  dataTypeOf _ = mkFloatType "Prelude.Double"
  toConstr x = mkRealConstr (dataTypeOf x) x
  gunfold _ start = start . fractionalLiteral

instance (Data a, Integral a) => Data (Ratio a) where
  gfoldl k z ratio = z (%) `k` numerator ratio `k` denominator ratio
  gunfold k z _ = k (k (z (%)))
  toConstr = firstConstr
  dataTypeOf = derivedDataType "GHC.Real.Ratio" [(":%", [])]

instance (Data i, Data e, Ix i) => Data (Array i e) where
  gfoldl k z array = z (listArray (bounds array)) `k` elems array
  gunfold _ _ _ = errorWithoutStackTrace "Data.Data.gunfold(Array)"
  toConstr _ = errorWithoutStackTrace "Data.Data.toConstr(Array)"
  dataTypeOf _ = mkNoRepType "Data.Array.Array"
  dataCast2 f = gcast2 f

instance (Data k, Data a, Ord k) => Data (Map.Map k a) where
  gfoldl k z collection = z Map.fromList `k` Map.toList collection
  gunfold k z _ = k (z Map.fromList)
  toConstr = firstConstr
  dataTypeOf = derivedDataType "Data.Map.Internal.Map" [("fromList", [])]
  dataCast2 f = gcast2 f

instance (Data a, Ord a) => Data (Set.Set a) where
  gfoldl k z collection = z Set.fromList `k` Set.toList collection
  gunfold k z _ = k (z Set.fromList)
  toConstr = firstConstr
  dataTypeOf = derivedDataType "Data.Set.Internal.Set" [("fromList", [])]
  dataCast1 f = gcast1 f

instance Data a => Data (IntMap.IntMap a) where
  gfoldl k z collection = z IntMap.fromList `k` IntMap.toList collection
  gunfold k z _ = k (z IntMap.fromList)
  toConstr = firstConstr
  dataTypeOf = derivedDataType "Data.IntMap.Internal.IntMap" [("fromList", [])]
  dataCast1 f = gcast1 f

instance Data IntSet.IntSet where
  gfoldl k z collection = z IntSet.fromList `k` IntSet.toList collection
  gunfold k z _ = k (z IntSet.fromList)
  toConstr = firstConstr
  dataTypeOf = derivedDataType "Data.IntSet.Internal.IntSet" [("fromList", [])]

instance Data a => Data (Seq.Seq a) where
  gfoldl k z items = case Seq.viewl items of
    Seq.EmptyL -> z Seq.empty
    x Seq.:< rest -> z (Seq.<|) `k` x `k` rest
  gunfold k z c = if constrIndex c == 1 then z Seq.empty else k (k (z (Seq.<|)))
  toConstr items = indexConstr sequenceType (if Foldable.null items then 1 else 2)
  dataTypeOf _ = sequenceType
  dataCast1 f = gcast1 f

sequenceType :: DataType
sequenceType = mkDataType "Data.Sequence.Seq" [mkConstr sequenceType "empty" [] Prefix, mkConstr sequenceType "<|" [] Infix]
