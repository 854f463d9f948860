-- | The paths of this system.
module System.FilePath (module System.FilePath.Posix) where

import System.FilePath.Posix
