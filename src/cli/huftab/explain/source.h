/* Byte counts from outside the command line. Each returns false after a message. */
#ifndef HUFTAB_EXPLAIN_SOURCE_H
#define HUFTAB_EXPLAIN_SOURCE_H

#include "cli/huftab/explain/alphabet.h"

/* "-" is standard input. */
bool alphabet_from_file(struct alphabet *alphabet, const char *path);
/* The bytes that training saw. */
bool alphabet_from_table(struct alphabet *alphabet, const char *name, const char *catalog_path);

#endif
