#include "compat/compat.h"

#include <string.h>

#ifndef HAVE_MEMMEM
/* Takes up to size * part_size steps, which suits the short parts that hufar looks for. */
void *hfr_memmem(const void *data, size_t size, const void *part, size_t part_size)
{
    for (const char *at = data; size >= part_size; at++, size--)
        if (memcmp(at, part, part_size) == 0)
            return (void *)at;
    return NULL;
}
#endif

#ifndef HAVE_MEMPCPY
void *hfr_mempcpy(void *restrict to, const void *restrict from, size_t size)
{
    return (char *)memcpy(to, from, size) + size;
}
#endif

#ifndef HAVE_MEMRCHR
void *hfr_memrchr(const void *data, int byte, size_t size)
{
    const unsigned char *bytes = data;
    while (size-- > 0)
        if (bytes[size] == (unsigned char)byte)
            return (void *)(bytes + size);
    return NULL;
}
#endif

#ifndef HAVE_STRSEP
char *hfr_strsep(char **rest, const char *separators)
{
    char *field = *rest;
    if (!field)
        return NULL;
    char *end = field + strcspn(field, separators);
    *rest = *end != '\0' ? end + 1 : NULL;
    *end = '\0';
    return field;
}
#endif
