#include "cli/huftar/common/name_set.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"

static int compare_names(const void *a, const void *b)
{
    return strcmp(a, b);
}

bool name_set_add(struct name_set *set, const char *name)
{
    if (name_set_has(set, name))
        return true;
    char *copy = strdup(name);
    if (copy && tsearch(copy, &set->tree, compare_names))
        return true;
    free(copy);
    return cli_memory_error();
}

void name_set_remove(struct name_set *set, const char *name)
{
    char **known = tfind(name, &set->tree, compare_names);
    if (known) {
        char *copy = *known;
        tdelete(name, &set->tree, compare_names);
        free(copy);
    }
}

bool name_set_has(const struct name_set *set, const char *name)
{
    return tfind(name, &set->tree, compare_names) != NULL;
}

void name_set_free(struct name_set *set)
{
    tdestroy(set->tree, free);
}
