/* A byte, character or phrase as printable text that can be read back.
 *
 * Visible UTF-8 stands for itself. The escapes are \\, \n, \r, \t and \xNN. Single quotes go
 * around a symbol that begins or ends with a space, or that would seem to be quoted itself. */
#ifndef HUFTAB_SYMBOL_H
#define HUFTAB_SYMBOL_H

#include <stddef.h>

/* Room for the text of a symbol of `size` bytes, with its NUL. */
#define SYMBOL_TEXT_SIZE(size) (4 * (size) + 3)

/* Returns `text`, which has SYMBOL_TEXT_SIZE(size) bytes. */
char *symbol_to_text(char *text, const void *symbol, size_t size);
/* The reverse: returns the size of the symbol, at most `length`. A backslash that begins no
 * escape stands for itself. `symbol` may be `text`. */
size_t symbol_from_text(void *symbol, const char *text, size_t length);

#endif
