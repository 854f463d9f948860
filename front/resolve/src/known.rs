//! The library names that the compiler itself uses, each by the module that defines it.

use crate::tree::Global;
use std::sync::LazyLock;

/// The module of the unlifted types, and of the names that unboxed literals, tuples and sums stand for.
pub const UNBOXED: &str = "Naira.Internal.Unboxed";

macro_rules! known {
    ($($module:literal { $($variant:ident $name:literal,)* })*) => {
        /// A type, class, constructor or variable that the compiler relies on.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Known { $($($variant,)*)* }

        const NAMES: &[(&str, &str)] = &[$($(($module, $name),)*)*];
    };
}

known! {
    "Naira.Internal.Types" {
        Int "Int", Integer "Integer", Double "Double", Float "Float", Char "Char", IO "IO",
        RatioCon ":%", Bool "Bool", False "False", True "True", Type "Type", Constraint "Constraint",
        Nothing "Nothing", Just "Just", Left "Left", Right "Right",
        TagOf "tagOf", Equality "~", ImplicitParameter "IP", ImplicitValue "ip",
        HeterogeneousEquality "~~", Coercible "Coercible", Reinterpret "coerce", HasKind "HasKind", KindOf "KindOf",
        OrderedBefore "LT", OrderedAlike "EQ", OrderedAfter "GT",
    }
    "Naira.Internal.TypeLits" {
        Nat "Nat", SymbolKind "Symbol", KnownNat "KnownNat", KnownSymbol "KnownSymbol", TypeError "TypeError",
        NatLiteral "NatLiteral", SymbolLiteral "SymbolLiteral",
    }
    "GHC.Records" {
        HasField "HasField",
    }
    "Naira.Internal.Classes" {
        Eq "Eq", Equal "==", Ord "Ord", Compare "compare", Less "<", LessOrEqual "<=", Greater ">",
        GreaterOrEqual ">=", And "&&", Otherwise "otherwise",
        EqInt "eqInt", CompareInt "compareInt", ThenCompare "thenCompare", EqString "eqString",
    }
    "Naira.Internal.Base" {
        Dollar "$", Foldr "foldr", Build "build", Append "append", Map "map",
        Error "error", Undefined "undefined", ErrorAt "errorAt", UndefinedAt "undefinedAt",
        MatchFailure "matchFailure", NoMethodError "noMethodError",
        RecordSelectorError "recordSelectorError", RecordConstructionError "recordConstructionError",
    }
    "Naira.Internal.Monad" {
        Functor "Functor", Fmap "fmap", InfixFmap "<$>", Pure "pure", Ap "<*>",
        Monad "Monad", Bind ">>=", Then ">>", MonadFail "MonadFail", Fail "fail", Return "return", Join "join", Guard "guard",
    }
    "Naira.Internal.Monoid" {
        Mempty "mempty", Mappend "mappend",
    }
    "Naira.Internal.Num" {
        Num "Num", FromInteger "fromInteger", Negate "negate", Subtract "-",
    }
    "Naira.Internal.Enum" {
        Enum "Enum", Succ "succ", Pred "pred", ToEnum "toEnum", FromEnum "fromEnum",
        EnumFrom "enumFrom", EnumFromThen "enumFromThen", EnumFromTo "enumFromTo", EnumFromThenTo "enumFromThenTo",
        Bounded "Bounded", MinBound "minBound", MaxBound "maxBound",
        DerivedSucc "derivedSucc", DerivedPred "derivedPred", DerivedToEnum "derivedToEnum",
        DerivedEnumFrom "derivedEnumFrom", DerivedEnumFromThen "derivedEnumFromThen",
    }
    "Naira.Internal.Show" {
        Show "Show", ShowsPrec "showsPrec", ShowString "showString",
        ShowsPrefix "showsPrefix", ShowsInfix "showsInfix", ShowsRecord "showsRecord",
    }
    "Naira.Internal.Real" {
        Fractional "Fractional", FromRational "fromRational",
    }
    "Naira.Internal.Foldable" {
        Foldable "Foldable", FoldableFoldr "foldr", FoldMap "foldMap", Null "null", All "all",
    }
    "Naira.Internal.Traversable" {
        Traversable "Traversable", Traverse "traverse",
    }
    "Naira.Internal.Ix" {
        Ix "Ix", Range "range", Index "index", InRange "inRange",
        DerivedRange "derivedRange", DerivedIndex "derivedIndex", DerivedInRange "derivedInRange",
    }
    "Naira.Internal.Read" {
        Read "Read", ReadsPrec "readsPrec",
        ReadsConstructors "readsConstructors", ReadsStart "readsStart",
        ReadsToken "readsToken", ReadsField "readsField",
    }
    "Naira.Internal.List" {
        Zip "zip",
    }
    "Control.Monad.Fix" {
        Mfix "mfix",
    }
    "Control.Monad.Zip" {
        Mzip "mzip",
    }
    "Control.Category" {
        AndThen ">>>",
    }
    "Naira.Internal.Arrow" {
        Arr "arr", First "first",
    }
    "Control.Arrow" {
        Fanin "|||", App "app", Loop "loop",
    }
    "Data.String" {
        IsString "IsString", FromString "fromString",
    }
    "Naira.Internal.IsList" {
        FromList "fromList", FromListN "fromListN", ToList "toList",
    }
    "GHC.OverloadedLabels" {
        FromLabel "fromLabel",
    }
    "GHC.Generics" {
        Generic "Generic", Rep "Rep", From "from", To "to", Generic1 "Generic1", Rep1 "Rep1", From1 "from1", To1 "to1",
        V1 "V1", U1 "U1", Par1 "Par1", UnPar1 "unPar1", Rec1 "Rec1", UnRec1 "unRec1", K1 "K1", UnK1 "unK1", M1 "M1",
        GenericSum ":+:", L1 "L1", R1 "R1", GenericProduct ":*:", Composition ":.:", Comp1 "Comp1", UnComp1 "unComp1",
        Rec0 "Rec0", D1 "D1", C1 "C1", S1 "S1", MetaData "MetaData", MetaCons "MetaCons", MetaSel "MetaSel",
        PrefixI "PrefixI", InfixI "InfixI",
        LeftAssociative "LeftAssociative", RightAssociative "RightAssociative", NotAssociative "NotAssociative",
        NoSourceUnpackedness "NoSourceUnpackedness", NoSourceStrictness "NoSourceStrictness",
        SourceLazy "SourceLazy", SourceStrict "SourceStrict", DecidedLazy "DecidedLazy", DecidedStrict "DecidedStrict",
    }
    "Naira.Internal.Data" {
        Data "Data", Gfoldl "gfoldl", Gunfold "gunfold", ToConstr "toConstr", DataTypeOf "dataTypeOf",
        DataCast1 "dataCast1", DataCast2 "dataCast2", ConstrIndex "constrIndex",
        DerivedDataType "derivedDataType", DerivedConstr "derivedConstr",
        DerivedCast1 "derivedCast1", DerivedCast2 "derivedCast2",
    }
    "Naira.Internal.Typeable" {
        Typeable "Typeable", ConstructorRep "constructorRep",
    }
    "Naira.Internal.TopHandler" {
        RunMain "runMain", RuntimeException "runtimeException",
    }
    "Naira.Internal.Dialogue" {
        RunDialogue "runDialogue",
    }
    "Naira.Internal.Parallel" {
        Par "par",
    }
    "Naira.Internal.Unboxed" {
        State "State#", AddressLiteral "addressLiteral#",
    }
    "Naira.Internal.Address" {
        MachineAddress "machineAddress", FromMachine "fromMachine", Locally "locally",
    }
    "Naira.Internal.Foreign" {
        NewCallback "newCallback", RunCallback "runCallback",
    }
    "Naira" {
        Process "process", Value "value",
    }
}

impl Known {
    pub fn global(self) -> Global {
        static GLOBALS: LazyLock<Vec<Global>> = LazyLock::new(|| {
            NAMES.iter().map(|&(module, name)| Global { module: module.into(), name: name.into() }).collect()
        });
        GLOBALS[self as usize]
    }
}
