module Shop.Bill (bill, secret) where

#include "discount.h"
#include "MachDeps.h"

import Internal
import Prices (price)
import Tax (withTax)

bill :: Int
#if SIZEOF_HSINT == 8 && MIN_VERSION_tax(2,1,4) && !MIN_VERSION_tax(2,2,0)
bill = withTax (sum (map price [1 .. ITEMS])) - DISCOUNT
#endif

secret :: String
secret = show (Secret VERSION_tax)
