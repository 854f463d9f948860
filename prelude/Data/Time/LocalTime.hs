-- | Zones, and the times that clocks show in them.
module Data.Time.LocalTime (module Naira.Internal.Time.Local) where

import Naira.Internal.Time.Local
import Naira.Internal.Time.Parse ()
