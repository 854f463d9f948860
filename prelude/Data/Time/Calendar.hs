-- | Days, in the Gregorian calendar extended to all years.
module Data.Time.Calendar (module Naira.Internal.Time.Gregorian) where

import Naira.Internal.Time.Gregorian
import Naira.Internal.Time.Parse ()
