-- | The class 'Data', descriptions of types and constructors, and what derived instances are made of.
module Naira.Internal.Data
  ( Data (..), DataType, DataRep (..), Constr, ConstrRep (..), ConIndex, Fixity (..)
  , dataTypeName, dataTypeRep, constrType, constrRep, constrFields, constrFixity, showConstr
  , mkDataType, mkConstr, mkIntType, mkFloatType, mkCharType, mkNoRepType
  , mkIntegralConstr, mkRealConstr, mkCharConstr, repConstr, readConstr
  , isAlgType, isNorepType, dataTypeConstrs, indexConstr, constrIndex, maxConstrIndex
  , derivedDataType, derivedConstr, derivedCast1, derivedCast2
  ) where

import Control.Monad (MonadPlus (..))
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.List (find)
import Data.Typeable (Typeable, gcast1, gcast2)
import Text.Read (readMaybe)

-- | Types whose values can be taken apart and built one field at a time, without knowing the type.
class Typeable a => Data a where
  -- | Folds a constructor's application: the second function gets the constructor, and the first adds each field.
  gfoldl :: (forall d b. Data d => c (d -> b) -> d -> c b) -> (forall g. g -> c g) -> a -> c a
  gfoldl _ start = start

  -- | Builds a value of the given constructor, with a step for each field.
  gunfold :: (forall b r. Data b => c (b -> r) -> c r) -> (forall r. r -> c r) -> Constr -> c a

  -- | The value's outermost constructor.
  toConstr :: a -> Constr

  -- | The type's description. The value is not looked at.
  dataTypeOf :: a -> DataType

  -- | Specialises something that holds for @t d@ at any @d@, if this type is such a one.
  dataCast1 :: Typeable t => (forall d. Data d => c (t d)) -> Maybe (c a)
  dataCast1 _ = Nothing

  -- | The same, for a type constructor of two arguments.
  dataCast2 :: Typeable t => (forall d e. (Data d, Data e) => c (t d e)) -> Maybe (c a)
  dataCast2 _ = Nothing

  -- | Changes each field.
  gmapT :: (forall b. Data b => b -> b) -> a -> a
  gmapT change value = runIdentity (gfoldl (\(Identity rest) field -> Identity (rest (change field))) Identity value)

  -- | Asks a question of each field, and folds the answers from the left.
  gmapQl :: (r -> r' -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQl step start query value = getConst (gfoldl (\(Const r) field -> Const (step r (query field))) (\_ -> Const start) value)

  -- | The same, from the right.
  gmapQr :: (r' -> r -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQr step end query value =
    getConst (gfoldl (\(Const earlier) field -> Const (earlier . step (query field))) (\_ -> Const id) value) end

  -- | The answer for each field.
  gmapQ :: (forall d. Data d => d -> u) -> a -> [u]
  gmapQ query = gmapQr (:) [] query

  -- | The answer for one field, counted from 0.
  gmapQi :: Int -> (forall d. Data d => d -> u) -> a -> u
  gmapQi index query value = gmapQ query value !! index

  -- | Changes each field by an action, from left to right.
  gmapM :: Monad m => (forall d. Data d => d -> m d) -> a -> m a
  gmapM change = gfoldl (\earlier field -> earlier >>= \rest -> change field >>= return . rest) return

  -- | Changes each field for which the action succeeds, and fails if it does for none.
  gmapMp :: MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMp change value = changeSome False change value

  -- | Changes the first field for which the action succeeds.
  gmapMo :: MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMo change value = changeSome True change value

-- | A constructor with some of its fields, and whether one of those was changed.
newtype Attempt m a = Attempt (m (Bool, a))

changeSome :: forall m a. (MonadPlus m, Data a) => Bool -> (forall d. Data d => d -> m d) -> a -> m a
changeSome onlyOne change value = case gfoldl step (\constructor -> Attempt (return (False, constructor))) value of
  Attempt attempt -> attempt >>= \(changed, result) -> if changed then return result else mzero
  where
    step :: Data d => Attempt m (d -> b) -> d -> Attempt m b
    step (Attempt earlier) field = Attempt $ do
      (changed, rest) <- earlier
      let kept = return (changed, rest field)
      if changed && onlyOne then kept else fmap (\new -> (True, rest new)) (change field) `mplus` kept

-- | A type's name, and what its values are like.
data DataType = DataType {tycon :: String, datarep :: DataRep} deriving Show

-- | The constructors of a type, or the sort of its literals.
data DataRep = AlgRep [Constr] | IntRep | FloatRep | CharRep | NoRep deriving (Eq, Show)

-- | A constructor, or a literal. Two are equal if their 'ConstrRep's are.
data Constr = Constr ConstrRep String [String] Fixity DataType

instance Eq Constr where
  a == b = constrRep a == constrRep b

instance Show Constr where
  show = showConstr

-- | Which constructor or literal it is.
data ConstrRep = AlgConstr ConIndex | IntConstr Integer | FloatConstr Rational | CharConstr Char deriving (Eq, Show)

-- | The place of a constructor among its type's, counted from 1.
type ConIndex = Int

-- | Whether a constructor is an operator.
data Fixity = Prefix | Infix deriving (Eq, Show)

-- | The name of the type's constructor.
dataTypeName :: DataType -> String
dataTypeName = tycon

-- | What the type's values are like.
dataTypeRep :: DataType -> DataRep
dataTypeRep = datarep

-- | Which constructor or literal it is.
constrRep :: Constr -> ConstrRep
constrRep (Constr rep _ _ _ _) = rep

-- | The constructor's name, or the literal's text.
showConstr :: Constr -> String
showConstr (Constr _ name _ _ _) = name

-- | The labels of a record's fields.
constrFields :: Constr -> [String]
constrFields (Constr _ _ labels _ _) = labels

-- | Whether the constructor is an operator.
constrFixity :: Constr -> Fixity
constrFixity (Constr _ _ _ fixity _) = fixity

-- | The type that the constructor builds.
constrType :: Constr -> DataType
constrType (Constr _ _ _ _ owner) = owner

-- | A type with these constructors.
mkDataType :: String -> [Constr] -> DataType
mkDataType name = DataType name . AlgRep

-- | A constructor with these labels. It must be among the type's, where its name decides its index.
mkConstr :: DataType -> String -> [String] -> Fixity -> Constr
mkConstr owner name labels fixity = Constr (AlgConstr index) name labels fixity owner
  where index = 1 + length (takeWhile ((/= name) . showConstr) (dataTypeConstrs owner))

-- | A type of whole numbers.
mkIntType :: String -> DataType
mkIntType name = DataType name IntRep

-- | A type of fractions.
mkFloatType :: String -> DataType
mkFloatType name = DataType name FloatRep

-- | A type of characters.
mkCharType :: String -> DataType
mkCharType name = DataType name CharRep

-- | A type that does not show its values.
mkNoRepType :: String -> DataType
mkNoRepType name = DataType name NoRep

-- | A literal of a type of whole numbers.
mkIntegralConstr :: (Integral a, Show a) => DataType -> a -> Constr
mkIntegralConstr owner n = literal "mkIntegralConstr" IntRep owner (IntConstr (toInteger n)) (show n)

-- | A literal of a type of fractions.
mkRealConstr :: (Real a, Show a) => DataType -> a -> Constr
mkRealConstr owner x = literal "mkRealConstr" FloatRep owner (FloatConstr (toRational x)) (show x)

-- | A literal of a type of characters.
mkCharConstr :: DataType -> Char -> Constr
mkCharConstr owner c = literal "mkCharConstr" CharRep owner (CharConstr c) (show c)

literal :: String -> DataRep -> DataType -> ConstrRep -> String -> Constr
literal caller expected owner rep text
  | datarep owner == expected = Constr rep text [] Prefix owner
  | otherwise = unsupported caller owner

unsupported :: String -> DataType -> a
unsupported caller owner = errorWithoutStackTrace ("Data.Data." ++ caller ++ " is not supported for " ++ tycon owner)

-- | The type's constructor or literal with this representation.
repConstr :: DataType -> ConstrRep -> Constr
repConstr owner (AlgConstr index) = indexConstr owner index
repConstr owner (IntConstr n) = mkIntegralConstr owner n
repConstr owner (FloatConstr x) = mkRealConstr owner x
repConstr owner (CharConstr c) = mkCharConstr owner c

-- | The constructor or literal that 'showConstr' would show so.
readConstr :: DataType -> String -> Maybe Constr
readConstr owner text = case datarep owner of
  AlgRep constructors -> find ((== text) . showConstr) constructors
  IntRep -> written . IntConstr <$> readMaybe text
  FloatRep -> written . FloatConstr . toRational <$> (readMaybe text :: Maybe Double)
  CharRep -> written . CharConstr <$> readMaybe text
  NoRep -> Nothing
  where written rep = Constr rep text [] Prefix owner

-- | Whether the type has constructors.
isAlgType :: DataType -> Bool
isAlgType (DataType _ (AlgRep _)) = True
isAlgType _ = False

-- | Whether the type hides its values.
isNorepType :: DataType -> Bool
isNorepType owner = datarep owner == NoRep

-- | The constructors of a type that has them.
dataTypeConstrs :: DataType -> [Constr]
dataTypeConstrs (DataType _ (AlgRep constructors)) = constructors
dataTypeConstrs owner = unsupported "dataTypeConstrs" owner

-- | The constructor with this index.
indexConstr :: DataType -> ConIndex -> Constr
indexConstr owner index = dataTypeConstrs owner !! (index - 1)

-- | The index of a constructor, which must not be a literal.
constrIndex :: Constr -> ConIndex
constrIndex (Constr (AlgConstr index) _ _ _ _) = index
constrIndex other = unsupported "constrIndex" (constrType other)

-- | The number of the type's constructors.
maxConstrIndex :: DataType -> ConIndex
maxConstrIndex = length . dataTypeConstrs

-- | A derived 'dataTypeOf', given each constructor's name and labels.
derivedDataType :: String -> [(String, [String])] -> a -> DataType
derivedDataType name constructors = const owner
  where
    owner = mkDataType name (zipWith describe [1 ..] constructors)
    describe index (text, labels) = Constr (AlgConstr index) text labels (if take 1 text == ":" then Infix else Prefix) owner

-- | A derived 'toConstr', given the constructor's tag.
derivedConstr :: DataType -> Int -> Constr
derivedConstr owner tag = dataTypeConstrs owner !! tag

-- | A derived 'dataCast1'.
derivedCast1 :: (Typeable t, Typeable u) => c (t a) -> Maybe (c (u a))
derivedCast1 = gcast1

-- | A derived 'dataCast2'.
derivedCast2 :: (Typeable t, Typeable u) => c (t a b) -> Maybe (c (u a b))
derivedCast2 = gcast2
