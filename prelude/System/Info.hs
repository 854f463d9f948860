-- | The system, and the compiler whose language and libraries this one follows.
module System.Info (os, arch, compilerName, compilerVersion, fullCompilerVersion) where

import Data.Version (Version, makeVersion)

foreign import prim "architecture" architecture :: String

-- | The operating system, and the kind of processor.
os, arch :: String
os = "linux"
arch = architecture

-- | As with @__GLASGOW_HASKELL__@, a program that asks is told of GHC, so that it takes the branches that it takes
-- there.
compilerName :: String
compilerName = "ghc"

-- | 9.0, and 9.0.2.
compilerVersion, fullCompilerVersion :: Version
compilerVersion = makeVersion [9, 0]
fullCompilerVersion = makeVersion [9, 0, 2]
