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

const char *name_list_next(struct name_list *list)
{
    ssize_t length;
    while ((length = getdelim(&list->line, &list->capacity, list->separator, list->file)) > 0 &&
           !ferror(list->file)) {
        if (list->line[length - 1] == list->separator)
            length--;
        if (list->separator == '\n' && length > 0 && list->line[length - 1] == '\r')
            length--;
        list->line[length] = '\0';
        if (strlen(list->line) != (size_t)length) {
            list->failed = true;
            cli_error("%s: holds a NUL; a list of names that end in NUL needs --null", list->path);
            return NULL;
        }
        if (length > 0)
            return list->line;
    }
    list->failed = ferror(list->file) || !feof(list->file);
    if (list->failed)
        cli_system_error(errno, "%s: cannot read", list->path);
    return NULL;
}

bool name_list_close(struct name_list *list)
{
    free(list->line);
    if (list->file != stdin)
        fclose(list->file);
    return !list->failed;
}
