//! Language extensions: which ones exist, and which are on.

/// An extension whose state changes what a program means or whether it is accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extension {
    BlockArguments,
    Cpp,
    DerivingStrategies,
    FunctionalDependencies,
    ImplicitPrelude,
    LambdaCase,
    MonomorphismRestriction,
    MultiWayIf,
    NPlusKPatterns,
    RecordWildCards,
    ScopedTypeVariables,
    /// It implies `StrictData`.
    Strict,
    StrictData,
    UnicodeSyntax,
}

use Extension::*;

const SWITCHED: &[(&str, Extension)] = &[
    ("BlockArguments", BlockArguments),
    ("CPP", Cpp),
    ("DerivingStrategies", DerivingStrategies),
    ("FunctionalDependencies", FunctionalDependencies),
    ("ImplicitPrelude", ImplicitPrelude),
    ("LambdaCase", LambdaCase),
    ("MonomorphismRestriction", MonomorphismRestriction),
    ("MultiWayIf", MultiWayIf),
    ("NPlusKPatterns", NPlusKPatterns),
    ("RecordWildCards", RecordWildCards),
    ("ScopedTypeVariables", ScopedTypeVariables),
    ("Strict", Strict),
    ("StrictData", StrictData),
    ("UnicodeSyntax", UnicodeSyntax),
];

/// Extensions that a pragma may name, on or off, to no effect. Each is always on, or restricts nothing that Naira
/// accepts, or is often named for a part that Naira has, so that only a program that really uses it is refused.
const ACCEPTED: &str = "\
    AllowAmbiguousTypes AutoDeriveTypeable BangPatterns BinaryLiterals ConstrainedClassMethods ConstraintKinds \
    DatatypeContexts DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable \
    DisambiguateRecordFields DoAndIfThenElse EmptyCase EmptyDataDecls EmptyDataDeriving ExistentialQuantification \
    ExplicitForAll ExplicitNamespaces FlexibleContexts FlexibleInstances ForeignFunctionInterface GADTs GADTSyntax \
    GeneralisedNewtypeDeriving GeneralizedNewtypeDeriving GHC2021 Haskell2010 Haskell98 HexFloatLiterals \
    ImportQualifiedPost IncoherentInstances InstanceSigs KindSignatures LiberalTypeSynonyms MonadFailDesugaring \
    MonoLocalBinds MultiParamTypeClasses NamedFieldPuns NamedWildCards NondecreasingIndentation NullaryTypeClasses \
    NumericUnderscores OverlappingInstances PackageImports PatternGuards PatternSignatures PolyKinds \
    PolymorphicComponents PostfixOperators Rank2Types RankNTypes RecordPuns RelaxedPolyRec Safe StandaloneDeriving \
    StandaloneKindSignatures StarIsType TraditionalRecordSyntax Trustworthy TupleSections TypeApplications \
    TypeOperators TypeSynonymInstances UndecidableInstances Unsafe";

/// GHC's other extensions, which are always off.
const UNSUPPORTED: &str = "\
    ApplicativeDo Arrows CApiFFI CUSKs DataKinds DeepSubsumption DefaultSignatures DeriveAnyClass DerivingVia \
    DuplicateRecordFields ExtendedDefaultRules GHCForeignImportPrim ImplicitParams ImpredicativeTypes \
    InterruptibleFFI LexicalNegation LinearTypes MagicHash MonadComprehensions NegativeLiterals NumDecimals \
    OverloadedLabels OverloadedLists OverloadedRecordDot OverloadedStrings ParallelListComp PartialTypeSignatures \
    PatternSynonyms QualifiedDo QuantifiedConstraints QuasiQuotes RebindableSyntax RecursiveDo RoleAnnotations \
    StaticPointers TemplateHaskell TemplateHaskellQuotes TransformListComp TypeAbstractions TypeData TypeFamilies \
    TypeFamilyDependencies TypeInType UnboxedSums UnboxedTuples UndecidableSuperClasses UnliftedFFITypes \
    UnliftedNewtypes ViewPatterns";

impl Extension {
    /// As a pragma spells it.
    pub fn name(self) -> &'static str {
        SWITCHED.iter().find(|&&(_, extension)| extension == self).map_or("", |&(name, _)| name)
    }
}

/// A set of extensions. The default is GHC2021.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Extensions(u32);

impl Default for Extensions {
    fn default() -> Self {
        Extensions(0).with(ImplicitPrelude, true).with(MonomorphismRestriction, true).with(ScopedTypeVariables, true)
    }
}

impl Extensions {
    pub fn has(self, extension: Extension) -> bool {
        self.0 & 1 << extension as u32 != 0
    }

    fn with(self, extension: Extension, on: bool) -> Self {
        let bit = 1 << extension as u32;
        Extensions(if on { self.0 | bit } else { self.0 & !bit })
    }

    /// Obeys a name from a `LANGUAGE` pragma or an `-X` option, such as `LambdaCase` or `NoImplicitPrelude`.
    /// The error is a sentence for the user.
    pub fn switch(&mut self, name: &str) -> Result<(), String> {
        let switched = |name: &str| SWITCHED.iter().find(|&&(known, _)| known == name).map(|&(_, extension)| extension);
        let listed = |list: &str, name: &str| list.split(' ').any(|known| known == name);
        let negated = name.strip_prefix("No").unwrap_or(name);
        if let Some(extension) = switched(name) {
            *self = self.with(extension, true);
            if extension == Strict {
                *self = self.with(StrictData, true);
            }
        } else if name == "Haskell98" {
            *self = self.with(NPlusKPatterns, true);
        } else if let Some(extension) = switched(negated) {
            *self = self.with(extension, false);
        } else if listed(UNSUPPORTED, name) {
            return Err(format!("the extension `{name}` is not supported"));
        } else if !listed(ACCEPTED, negated) && !listed(UNSUPPORTED, negated) {
            let mut known = SWITCHED.iter().map(|&(known, _)| known).chain(ACCEPTED.split(' '));
            let near = known.find(|known| strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase()) <= 2);
            let guess = near.map(|known| format!("; did you mean `{known}`?")).unwrap_or_default();
            return Err(format!("unknown extension `{name}`{guess}"));
        }
        Ok(())
    }
}
