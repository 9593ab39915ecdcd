#include "faults/sweep.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>

static int count_descriptors(void)
{
    int count = 0;
    for (int fd = 0; fd < 64; fd++)
        count += fcntl(fd, F_GETFD) != -1;
    return count;
}

/* SQLite has its own words for EIO. */
static bool gives_cause(const char *message, enum fault fault)
{
    if (fault == FAULT_MEMORY)
        return strstr(message, "memory");
    return strstr(message, strerror(EIO)) || strstr(message, "I/O error");
}

/* NULL if all is well. */
static const char *find_flaw(const struct outcome *outcome, unsigned harmless)
{
    const enum fault fault = outcome->injection.fault;
    if (outcome->injection.leaks > 0)
        return "memory leaks";
    if (fault == FAULT_NONE)
        return outcome->succeeded ? NULL : "it fails without a fault";
    if (outcome->succeeded)
        return fault & (harmless | FAULT_CLOSE_INPUT) ? NULL : "the fault goes unnoticed";
    return gives_cause(outcome->message, fault) ? NULL : "the message lacks the cause";
}

void sweep(attempt_fn *attempt, void *context, unsigned expected, unsigned harmless)
{
    const int descriptors = count_descriptors();
    unsigned seen = 0;
    unsigned flaws = 0;
    for (unsigned call = 1;; call++) {
        struct outcome outcome = {0};
        attempt(context, call, &outcome);
        const enum fault fault = outcome.injection.fault;
        const char *flaw = find_flaw(&outcome, harmless);
        if (flaw)
            print_error("call %u, fault %u: %s: %s\n", call, fault, flaw, outcome.message);
        flaws += flaw != NULL;
        assert_int_equal(count_descriptors(), descriptors);
        if (fault == FAULT_NONE)
            break;
        seen |= fault;
    }
    assert_int_equal(flaws, 0);
    assert_int_equal(seen & expected, expected);
}
