-- | The usual name of "Control.Monad.Trans.State.Lazy".
module Control.Monad.Trans.State (module Control.Monad.Trans.State.Lazy) where

import Control.Monad.Trans.State.Lazy
