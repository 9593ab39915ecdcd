#include "cli/huftab/explain/amount.h"

#include <inttypes.h>
#include <stdio.h>

#define BASE UINT64_C(1000000000000000000)

void amount_add(struct amount *amount, uint64_t count, uint64_t times)
{
    for (; times > 0; times--) {
        amount->low += count % BASE;
        amount->high += count / BASE + amount->low / BASE;
        amount->low %= BASE;
    }
}

double amount_value(struct amount amount)
{
    return (double)amount.high * (double)BASE + (double)amount.low;
}

struct amount_text amount_format(struct amount amount, uint64_t unit, int digits)
{
    struct amount_text out;
    if (unit != 1)
        snprintf(out.text, sizeof out.text, "%.*g", digits, amount_value(amount) / (double)unit);
    else if (amount.high == 0)
        snprintf(out.text, sizeof out.text, "%" PRIu64, amount.low);
    else
        snprintf(out.text, sizeof out.text, "%" PRIu64 "%018" PRIu64, amount.high, amount.low);
    return out;
}
