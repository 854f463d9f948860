//! The packages that the compiler's own libraries stand for. They are never fetched.

use crate::host::Host;
use crate::version::Version;

/// Each package, the version whose interface is followed, and one of its modules. A package counts as built in only if
/// the compiler has that module.
const PACKAGES: [(&str, &str, &str); 29] = [
    ("array", "0.5.4.0", "Data.Array"),
    ("async", "2.2.4", "Control.Concurrent.Async"),
    ("base", "4.15.1.0", "Prelude"),
    ("bytestring", "0.10.12.1", "Data.ByteString"),
    ("containers", "0.6.4.1", "Data.Map"),
    ("deepseq", "1.4.5.0", "Control.DeepSeq"),
    ("directory", "1.3.6.2", "System.Directory"),
    ("filepath", "1.4.2.1", "System.FilePath"),
    ("ghc-bignum", "1.1", "Prelude"),
    ("ghc-prim", "0.7.0", "Prelude"),
    ("hashable", "1.3.5.0", "Data.Hashable"),
    ("integer-gmp", "1.1", "Prelude"),
    ("monad-par", "0.3.5", "Control.Monad.Par"),
    ("mtl", "2.2.2", "Control.Monad.State"),
    ("naira", env!("CARGO_PKG_VERSION"), "Naira"),
    ("parallel", "3.2.2.0", "Control.Parallel"),
    ("parsec", "3.1.14.0", "Text.Parsec"),
    ("pretty", "1.1.3.6", "Text.PrettyPrint"),
    ("primitive", "0.7.3.0", "Data.Primitive"),
    ("process", "1.6.13.2", "System.Process"),
    ("random", "1.2.1.1", "System.Random"),
    ("split", "0.2.3.5", "Data.List.Split"),
    ("splitmix", "0.1.0.4", "System.Random.SplitMix"),
    ("stm", "2.5.0.0", "Control.Concurrent.STM"),
    ("text", "1.2.5.0", "Data.Text"),
    ("time", "1.9.3", "Data.Time"),
    ("transformers", "0.5.6.2", "Control.Monad.Trans.State"),
    ("unordered-containers", "0.2.17.0", "Data.HashMap.Strict"),
    ("vector", "0.12.3.1", "Data.Vector"),
];

/// The version of a package, if it is built in.
pub fn version(package: &str, host: &dyn Host) -> Option<Version> {
    let (_, version, _) = PACKAGES.iter().find(|(name, _, module)| *name == package && host.has_module(module))?;
    Version::parse(version)
}

/// Why a package can never be used, if it is part of GHC itself.
pub fn refusal(package: &str) -> Option<&'static str> {
    match package {
        "template-haskell" => Some("it needs Template Haskell"),
        "ghc" | "ghci" | "ghc-heap" | "ghc-compact" | "rts" => Some("it needs the internals of GHC"),
        _ => None,
    }
}
