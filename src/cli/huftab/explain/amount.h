/* A sum of counts that stays exact past 2^64, as a total of bits may go. */
#ifndef HUFTAB_EXPLAIN_AMOUNT_H
#define HUFTAB_EXPLAIN_AMOUNT_H

#include <stdint.h>

struct amount {
    uint64_t high, low; /* high * 10^18 + low */
};

struct amount_text {
    char text[48];
};

void amount_add(struct amount *amount, uint64_t count, uint64_t times);
double amount_value(struct amount amount);
/* amount / unit as a JSON number: exact if `unit` is 1, else to `digits` significant digits. */
struct amount_text amount_format(struct amount amount, uint64_t unit, int digits);

static inline struct amount amount_of(uint64_t count)
{
    struct amount amount = {0};
    amount_add(&amount, count, 1);
    return amount;
}

#endif
