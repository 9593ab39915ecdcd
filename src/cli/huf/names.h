/* The names of compressed files and of their originals. */
#ifndef HUF_NAMES_H
#define HUF_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* The length of a path without the suffix. A file whose whole name is the suffix has none. */
size_t stem_length(const char *path, const char *suffix);
bool has_suffix(const char *path, const char *suffix);

/* The caller frees the result. These return NULL after a message. */
char *add_suffix(const char *path, const char *suffix);
char *remove_suffix(const char *path, const char *suffix);

#endif
