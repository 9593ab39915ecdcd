#include "cli/huftar/common/name_list.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"

bool name_list_open(struct name_list *list, const char *path, bool null)
{
    *list = (struct name_list){.path = path, .separator = null ? '\0' : '\n'};
    list->file = strcmp(path, "-") == 0 ? stdin : fopen(path, "re");
    return list->file || cli_system_error(errno, "%s: cannot open", path);
}

/* Returns false at the end or on failure. */
static bool read_line(struct name_list *list)
{
    ssize_t length = getdelim(&list->line, &list->capacity, list->separator, list->file);
    if (length <= 0 || ferror(list->file)) {
        list->failed = ferror(list->file) || !feof(list->file);
        return list->failed && cli_system_error(errno, "%s: cannot read", list->path);
    }
    if (list->line[length - 1] == list->separator)
        list->line[--length] = '\0';
    list->rest = list->line;
    list->failed = strlen(list->line) != (size_t)length;
    return !list->failed ||
           cli_error("%s: holds a NUL; a list of names that end in NUL needs --null", list->path);
}

const char *name_list_next(struct name_list *list)
{
    while (list->rest || read_line(list)) {
        const char *name = strsep(&list->rest, list->separator == '\n' ? "\r" : "");
        if (*name != '\0')
            return name;
    }
    return NULL;
}

bool name_list_close(struct name_list *list)
{
    free(list->line);
    if (list->file != stdin)
        fclose(list->file);
    return !list->failed;
}
