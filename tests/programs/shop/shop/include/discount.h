#define DISCOUNT 5
