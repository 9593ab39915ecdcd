/* The library and the reference reader, side by side on an appendix and its index. */
#ifndef TESTS_BOTH_APPENDIX_H
#define TESTS_BOTH_APPENDIX_H

#include "reference/both.h"

struct reading {
    const char *verdict;  /* as in tests/vectors/README.md; "index" also for a false one */
    const char *rule;     /* that the reference found broken, or NULL */
    unsigned point_count; /* of an appendix that loads */
    struct bytes records; /* a line for each, as in that file; the caller frees them */
    bool seeks_are_true;  /* whether the library's seeks all gave the content's bytes */
};

/* `file` must decode to `content`. Fails the test, and prints `name`, unless both give the same
 * verdict, data and records. Only a false point excuses a wrong seek. */
struct reading read_appendix_with_both(const char *name, struct bytes file, struct bytes content);

#endif
