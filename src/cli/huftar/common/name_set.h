/* A set of members' names. */
#ifndef HUFTAR_COMMON_NAME_SET_H
#define HUFTAR_COMMON_NAME_SET_H

#include <stdbool.h>

/* All zeros is the empty set. */
struct name_set {
    void *tree;
};

bool name_set_add(struct name_set *set, const char *name);
void name_set_remove(struct name_set *set, const char *name);
bool name_set_has(const struct name_set *set, const char *name);
void name_set_free(struct name_set *set);

#endif
