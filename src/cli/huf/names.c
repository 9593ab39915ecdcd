#include "cli/huf/names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/common/text.h"

size_t stem_length(const char *path, const char *suffix)
{
    const size_t length = strlen(path);
    if (strlen(cli_base_name(path)) <= strlen(suffix))
        return length;
    const size_t stem = length - strlen(suffix);
    return strcmp(path + stem, suffix) == 0 ? stem : length;
}

bool has_suffix(const char *path, const char *suffix)
{
    return path[stem_length(path, suffix)] != '\0';
}

static char *join(const char *path, size_t length, const char *ending)
{
    const size_t size = length + strlen(ending) + 1;
    char *name = malloc(size);
    if (name)
        snprintf(name, size, "%.*s%s", (int)length, path, ending);
    else
        cli_memory_error();
    return name;
}

char *add_suffix(const char *path, const char *suffix)
{
    return join(path, strlen(path), suffix);
}

char *remove_suffix(const char *path, const char *suffix)
{
    if (has_suffix(path, suffix))
        return join(path, stem_length(path, suffix), "");
    cli_error("%s: does not end in %s; use -c or -o to say where the output goes", path, suffix);
    return NULL;
}
