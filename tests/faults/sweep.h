/* Runs a job again and again, with each of its calls failing in turn. */
#ifndef TESTS_FAULTS_SWEEP_H
#define TESTS_FAULTS_SWEEP_H

#include "faults/inject.h"
#include "support/support.h"

struct outcome {
    struct injection injection;
    bool succeeded;
    char message[512];
};

/* Runs the job with one call failing, and asserts what is particular to it. */
typedef void attempt_fn(void *context, unsigned failing_call, struct outcome *outcome);

/* Asserts that nothing leaks; that the job succeeds without a fault; that each fault makes it fail
 * with a message that gives the cause, unless it is one of `harmless`; and that all of `expected`
 * came up. Both are sets of enum fault. */
void sweep(attempt_fn *attempt, void *context, unsigned expected, unsigned harmless);

#endif
