-- | Times as text, by layouts in the manner of C's @strftime@.
module Data.Time.Format (module Exports) where

import Naira.Internal.Time.Format as Exports
import Naira.Internal.Time.Layout as Exports (TimeLocale (..), defaultTimeLocale, iso8601DateFormat, rfc822DateFormat)
import Naira.Internal.Time.Parse as Exports
