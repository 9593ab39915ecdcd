/* A list as people type it: "a=5,b=9", "a: 5; b: 9", "{'a': 5}", or values alone. */
#ifndef HUFTAB_EXPLAIN_LIST_H
#define HUFTAB_EXPLAIN_LIST_H

#include "cli/huftab/explain/name.h"

struct item {
    struct name name; /* a, b, c ... where none was typed */
    char *value;
};

struct list {
    struct item *items;
    size_t count;
    bool named;
    bool has_bare_comma, has_other_separator; /* both at once: "0,4 0,6" */
};

/* Reads `first`, unless it is NULL, and then `rest`, which ends with NULL: a list that was typed
 * without quotes comes as several arguments. It must have items, with different names.
 * Returns an exit status, after a message unless it is 0. Free the list in any case. */
int list_parse(struct list *list, const char *first, char *const *rest);
void list_free(struct list *list);

#endif
