/* Makes one call fail, by its number. The calls counted are hufar's own allocations and thread
 * starts, and every read, write, sync and close, those of libarchive and SQLite included. */
#ifndef TESTS_FAULTS_INJECT_H
#define TESTS_FAULTS_INJECT_H

#include <stdbool.h>
#include <stddef.h>

/* Bits, so that they make sets. */
enum fault {
    FAULT_NONE = 0,
    FAULT_MEMORY = 1,
    FAULT_THREAD = 2,
    FAULT_READ = 4,
    FAULT_WRITE = 8,
    FAULT_SYNC = 16,
    FAULT_SYNC_DIRECTORY = 32,
    FAULT_CLOSE = 64,
    FAULT_CLOSE_INPUT = 128, /* of a descriptor that cannot write, so nothing is at stake */
};

struct injection {
    enum fault fault; /* FAULT_NONE if there were too few calls */
    size_t leaks;     /* allocations made meanwhile, and not freed */
};

/* Calls count from 1. */
void inject_begin(unsigned failing_call);
struct injection inject_end(void);

/* Counts a call, and says whether it is to fail. If so, errno is set. For use in callbacks. */
bool inject_strikes(enum fault fault);
/* Makes every other read and write end with EINTR. */
void inject_interrupts(bool on);

#endif
