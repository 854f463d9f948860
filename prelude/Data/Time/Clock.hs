-- | Universal time, and spans of seconds.
module Data.Time.Clock (module Naira.Internal.Time.Clock) where

import Naira.Internal.Time.Clock hiding (getPOSIXTime, posixSecondsToUTCTime, systemEpochDay, utcTimeToPOSIXSeconds)
import Naira.Internal.Time.Parse ()
