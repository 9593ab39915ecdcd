/* What a symbol is called: its bytes, and how to show them. */
#ifndef HUFTAB_EXPLAIN_NAME_H
#define HUFTAB_EXPLAIN_NAME_H

#include <stdbool.h>
#include <stddef.h>

struct name {
    char *bytes;
    size_t size;
    const char *label; /* printable; in the same allocation */
    int columns;       /* that the label takes on a terminal */
};

/* Copies the bytes. False after a message. */
bool name_init(struct name *name, const char *bytes, size_t size);
void name_free(struct name *name);
/* In the order of the bytes. */
int name_compare(const struct name *a, const struct name *b);
/* Prints the label, and spaces up to `columns`. */
void name_print_padded(const struct name *name, int columns);

#endif
