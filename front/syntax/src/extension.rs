//! Language extensions: which ones exist, and which are on.

use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

macro_rules! extensions {
    ($($variant:ident)*) => {
        /// An extension whose state changes what a program means or whether it is accepted.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Extension { Cpp, $($variant,)* }

        const SWITCHED: &[(&str, Extension)] = &[("CPP", Cpp), $((stringify!($variant), $variant),)*];
    };
}

extensions! {
    AllowAmbiguousTypes ApplicativeDo Arrows BlockArguments CApiFFI DataKinds DefaultSignatures DeriveAnyClass
    DerivingStrategies DerivingVia DuplicateRecordFields ExtendedDefaultRules FunctionalDependencies GADTs
    HexFloatLiterals ImplicitParams ImplicitPrelude IncoherentInstances InterruptibleFFI LambdaCase LiberalTypeSynonyms
    MagicHash MonadComprehensions MonoLocalBinds MonomorphismRestriction MultiWayIf NamedWildCards NegativeLiterals
    NPlusKPatterns NumDecimals OverlappingInstances OverloadedLabels OverloadedLists OverloadedStrings ParallelListComp
    PartialTypeSignatures PatternSynonyms PolyKinds QuantifiedConstraints RecordWildCards RecursiveDo RoleAnnotations
    ScopedTypeVariables StarIsType Strict StrictData TypeFamilies TypeFamilyDependencies TypeInType UnboxedSums
    UnboxedTuples UndecidableInstances UndecidableSuperClasses UnicodeSyntax UnliftedFFITypes UnliftedNewtypes
    ViewPatterns
}

use Extension::*;

/// Switching on the first switches on the second. Switching it off does not undo that.
const IMPLIED: &[(Extension, Extension)] = &[
    (DerivingVia, DerivingStrategies),
    (GADTs, MonoLocalBinds),
    (MonadComprehensions, ParallelListComp),
    (Strict, StrictData),
    (TypeFamilies, MonoLocalBinds),
    (TypeFamilyDependencies, TypeFamilies),
    (TypeInType, DataKinds),
    (TypeInType, PolyKinds),
];

/// The names that stand for several extensions, or are old names for one.
const SETS: &[(&str, &[Extension])] = &[
    ("DoRec", &[RecursiveDo]),
    ("GHC2021", &[HexFloatLiterals, NamedWildCards, PolyKinds, ScopedTypeVariables]),
    ("Haskell98", &[NPlusKPatterns]),
];

/// Extensions that a pragma may name, on or off, to no effect. Each is always on, or restricts nothing that Naira
/// accepts.
const ACCEPTED: &str = "\
    AutoDeriveTypeable BangPatterns BinaryLiterals ConstrainedClassMethods ConstraintKinds CUSKs DatatypeContexts \
    DeepSubsumption DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable \
    DisambiguateRecordFields DoAndIfThenElse EmptyCase EmptyDataDecls EmptyDataDeriving ExistentialQuantification \
    ExplicitForAll ExplicitNamespaces FlexibleContexts FlexibleInstances ForeignFunctionInterface GADTSyntax \
    GeneralisedNewtypeDeriving GeneralizedNewtypeDeriving Haskell2010 ImportQualifiedPost InstanceSigs KindSignatures \
    MonadFailDesugaring MultiParamTypeClasses NamedFieldPuns NondecreasingIndentation NullaryTypeClasses \
    NumericUnderscores PackageImports PatternGuards PatternSignatures PolymorphicComponents PostfixOperators \
    Rank2Types RankNTypes RecordPuns RelaxedPolyRec Safe StandaloneDeriving StandaloneKindSignatures \
    TraditionalRecordSyntax Trustworthy TupleSections TypeApplications TypeOperators TypeSynonymInstances Unsafe";

/// The extensions that run Haskell code during compilation.
const METAPROGRAMMING: &str = "QuasiQuotes TemplateHaskell TemplateHaskellQuotes";

/// GHC's other extensions, which are always off.
const UNSUPPORTED: &str = "\
    GHCForeignImportPrim ImpredicativeTypes LexicalNegation LinearTypes OverloadedRecordDot QualifiedDo \
    RebindableSyntax StaticPointers TransformListComp TypeAbstractions TypeData";

impl Extension {
    /// As a pragma spells it.
    pub fn name(self) -> &'static str {
        SWITCHED[self as usize].0
    }

    /// The mistake of using `what` while the extension is off.
    pub fn needed_for(self, what: &str, span: Span) -> Diagnostic {
        let name = self.name();
        let mistake = Diagnostic::new(format!("{what} needs the extension {name}"), span, "");
        mistake.hint(format!("put `{{-# LANGUAGE {name} #-}}` at the top of the file"))
    }
}

/// A set of extensions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Extensions(u128);

impl Default for Extensions {
    fn default() -> Self {
        let mut extensions = Extensions(0);
        for extension in [ImplicitPrelude, MonomorphismRestriction, ScopedTypeVariables, StarIsType] {
            extensions.enable(extension);
        }
        extensions
    }
}

impl Extensions {
    pub fn has(self, extension: Extension) -> bool {
        self.0 & 1 << extension as u32 != 0
    }

    fn enable(&mut self, extension: Extension) {
        self.0 |= 1 << extension as u32;
        for &(cause, implied) in IMPLIED {
            if cause == extension {
                self.enable(implied);
            }
        }
    }

    /// Obeys a name from a `LANGUAGE` pragma or an `-X` option, such as `LambdaCase` or `NoImplicitPrelude`.
    /// The error is a sentence for the user.
    pub fn switch(&mut self, name: &str) -> Result<(), String> {
        let switched = |name: &str| SWITCHED.iter().find(|&&(known, _)| known == name).map(|&(_, extension)| extension);
        let listed = |list: &str, name: &str| list.split(' ').any(|known| known == name);
        let negated = name.strip_prefix("No").filter(|rest| rest.starts_with(char::is_uppercase)).unwrap_or(name);
        if let Some(extension) = switched(name) {
            self.enable(extension);
        } else if let Some((_, members)) = SETS.iter().find(|&&(set, _)| set == name) {
            for &member in *members {
                self.enable(member);
            }
        } else if let Some(extension) = switched(negated) {
            self.0 &= !(1 << extension as u32);
        } else if listed(METAPROGRAMMING, name) {
            return Err(format!(
                "the extension `{name}` is not supported: Naira runs no Haskell code while it compiles"
            ));
        } else if listed(UNSUPPORTED, name) {
            return Err(format!("the extension `{name}` is not supported"));
        } else if ![ACCEPTED, METAPROGRAMMING, UNSUPPORTED].iter().any(|list| listed(list, negated)) {
            let mut known = SWITCHED.iter().map(|&(known, _)| known).chain(ACCEPTED.split(' '));
            let near = known.find(|known| strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase()) <= 2);
            let guess = near.map(|known| format!("; did you mean `{known}`?")).unwrap_or_default();
            return Err(format!("unknown extension `{name}`{guess}"));
        }
        Ok(())
    }
}
