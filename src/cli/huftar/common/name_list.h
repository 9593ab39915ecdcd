/* The files of names that -T and -X read. */
#ifndef HUFTAR_COMMON_NAME_LIST_H
#define HUFTAR_COMMON_NAME_LIST_H

#include <stdbool.h>
#include <stdio.h>

struct name_list {
    const char *path;
    FILE *file;
    char separator;
    char *line;
    size_t capacity;
    char *rest; /* of the line, or NULL */
    bool failed;
};

/* "-" is standard input. Names end in a newline or a carriage return, or if `null`, in a NUL. */
bool name_list_open(struct name_list *list, const char *path, bool null);
/* The next name that is not empty, valid until the next call. NULL at the end or on failure. */
const char *name_list_next(struct name_list *list);
/* Returns false if reading failed. */
bool name_list_close(struct name_list *list);

#endif
