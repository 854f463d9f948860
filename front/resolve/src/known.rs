//! The library names that the compiler itself uses, each by the module that defines it.

use crate::tree::Global;
use std::sync::LazyLock;

macro_rules! known {
    ($($module:literal { $($variant:ident $name:literal,)* })*) => {
        /// A type, class, constructor or variable that the compiler relies on.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Known { $($($variant,)*)* }

        const NAMES: &[(&str, &str)] = &[$($(($module, $name),)*)*];
    };
}

known! {
    "Naira.Internal.Base" {
        Int "Int", Integer "Integer", Double "Double", Float "Float", Char "Char", Word "Word", IO "IO",
        Bool "Bool", False "False", True "True", EQ "EQ", Otherwise "otherwise",
        Eq "Eq", Equal "==", Ord "Ord", Compare "compare",
        Functor "Functor", Fmap "fmap", Applicative "Applicative", Pure "pure", Ap "<*>",
        Monad "Monad", Bind ">>=", Then ">>", MonadFail "MonadFail", Fail "fail",
        Dollar "$", Seq "seq", And "&&", Foldr "foldr", Build "build", Append "append",
        Error "error", Undefined "undefined",
        TagOf "tagOf", SameTag "sameTag", CompareTags "compareTags",
    }
    "Naira.Internal.Num" {
        Num "Num", FromInteger "fromInteger", Negate "negate",
    }
    "Naira.Internal.Real" {
        Fractional "Fractional", FromRational "fromRational", Ratio "Ratio", RatioCon ":%",
    }
    "Naira.Internal.Enum" {
        Enum "Enum", Succ "succ", Pred "pred", ToEnum "toEnum", FromEnum "fromEnum",
        EnumFrom "enumFrom", EnumFromThen "enumFromThen", EnumFromTo "enumFromTo", EnumFromThenTo "enumFromThenTo",
        Bounded "Bounded", MinBound "minBound", MaxBound "maxBound",
        SuccTag "succTag", PredTag "predTag", ToTag "toTag", TagsFrom "tagsFrom", TagsFromThen "tagsFromThen",
    }
    "Naira.Internal.Ix" {
        Ix "Ix", Range "range", Index "index", InRange "inRange",
        RangeTags "rangeTags", IndexTags "indexTags", InRangeTags "inRangeTags",
    }
    "Naira.Internal.Show" {
        Show "Show", ShowsPrec "showsPrec",
        ShowsPrefix "showsPrefix", ShowsInfix "showsInfix", ShowsRecord "showsRecord",
    }
    "Naira.Internal.Read" {
        Read "Read", ReadsPrec "readsPrec",
        ReadsConstructors "readsConstructors", ReadsStart "readsStart",
        ReadsTokens "readsTokens", ReadsField "readsField",
    }
    "Naira.Internal.Foldable" {
        Foldable "Foldable", FoldableFoldr "foldr",
    }
    "Naira.Internal.Traversable" {
        Traversable "Traversable", Traverse "traverse",
    }
    "Naira.Internal.Typeable" {
        Typeable "Typeable", ConstructorRep "constructorRep",
    }
    "Naira.Internal.TopHandler" {
        RunMain "runMain",
    }
    "Naira.Classic" {
        Dialogue "Dialogue", RunDialogue "runDialogue",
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
