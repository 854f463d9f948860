#include <math.h>

long share(long amount, long parts) { return lround((double)amount * parts / WHOLE); }
