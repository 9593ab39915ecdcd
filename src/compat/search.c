#include <search.h>

#include "compat/compat.h"

#ifndef HAVE_TDESTROY
static int match_any(const void *a, const void *b)
{
    (void)a;
    (void)b;
    return 0;
}

/* Deletes the root until none is left. All that POSIX says of a node is that it begins with a
 * pointer to its key. */
void hfr_tdestroy(void *root, void (*free_key)(void *key))
{
    while (root) {
        void *key = *(void **)root;
        tdelete(key, &root, match_any);
        free_key(key);
    }
}
#endif
