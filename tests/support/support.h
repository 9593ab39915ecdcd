/* What all tests share: cmocka, seeded data, guarded buffers, a scratch directory and a shell. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "support/data.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* ---- guard.c ---- */

/* A buffer that ends, or else begins, at a page that faults when touched. */
uint8_t *guarded_alloc(size_t size, bool guard_end);
void guarded_free(uint8_t *buffer, size_t size);

/* ---- scratch.c ---- */

/* A test that runs in an empty directory of its own. HOME and HUFAR_CATALOG point to a private
 * place beside it, the programs under test lead PATH, and $SRCDIR and $BUILDDIR are set. The
 * signals, locale, time zone and umask are the same however the test was started. */
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)
int enter_scratch(void **state);
int leave_scratch(void **state);

void write_file(const char *path, const void *data, size_t size);
void write_data_file(const char *path, size_t size, enum data_kind kind, uint64_t seed);
/* The caller frees the result, which has a NUL after its *size bytes. `size` may be NULL. */
void *read_file(const char *path, size_t *size);
bool file_exists(const char *path);
/* A negative offset counts from the end. */
void flip_bit_in_file(const char *path, long offset);

/* ---- shell.c ---- */

/* Runs a command line in `bash -o pipefail`, and returns its exit status. */
int run(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* What the last command printed. */
const char *run_stdout(void);
const char *run_stderr(void);

#define assert_exit(status, ...) check_exit(run(__VA_ARGS__), status, __FILE__, __LINE__)
#define assert_runs(...) assert_exit(0, __VA_ARGS__)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
void check_exit(int actual, int expected, const char *file, int line);
void check_contains(const char *text, const char *part, const char *file, int line);

#endif
