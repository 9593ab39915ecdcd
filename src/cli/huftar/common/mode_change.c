#include "cli/huftar/common/mode_change.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { ALL_BITS = 07777, ID_BITS = S_ISUID | S_ISGID, EACH_CLASS = 0111 };

/* The bits that a letter of "ugoa" covers, or 0. */
static mode_t class_bits(char letter)
{
    /* clang-format off */
    switch (letter) {
    case 'u': return S_ISUID | S_IRWXU;
    case 'g': return S_ISGID | S_IRWXG;
    case 'o': return S_ISVTX | S_IRWXO;
    case 'a': return ALL_BITS;
    default: return 0;
    }
    /* clang-format on */
}

/* The bits, in every class, of a letter of "rwxXst". */
static mode_t permission_bits(char letter, mode_t mode)
{
    /* clang-format off */
    switch (letter) {
    case 'r': return EACH_CLASS * S_IROTH;
    case 'w': return EACH_CLASS * S_IWOTH;
    case 'x': return EACH_CLASS;
    case 'X': return S_ISDIR(mode) || (mode & EACH_CLASS) ? EACH_CLASS : 0;
    case 's': return ID_BITS;
    default: return S_ISVTX;
    }
    /* clang-format on */
}

/* Reads what follows an operator: permissions, or one class to copy them from. */
static mode_t read_permissions(const char **next, mode_t mode)
{
    static const char classes[] = "ogu"; /* three bits each, from the lowest */
    const char *model = **next ? strchr(classes, **next) : NULL;
    if (model) {
        ++*next;
        return (mode >> 3 * (model - classes) & S_IRWXO) * EACH_CLASS;
    }
    mode_t bits = 0;
    for (; **next && strchr("rwxXst", **next); ++*next)
        bits |= permission_bits(**next, mode);
    return bits;
}

/* As with GNU chmod, a directory loses its set-id bits only where that is asked for outright. */
static mode_t replaceable_bits(mode_t mode)
{
    return S_ISDIR(mode) ? ALL_BITS & ~ID_BITS : ALL_BITS;
}

/* A clause is classes and then one or more operations, as in "go+r-w". */
static bool apply_clause(const char **next, mode_t umask, mode_t *mode)
{
    mode_t classes = 0;
    for (; class_bits(**next) != 0; ++*next)
        classes |= class_bits(**next);

    const char *first = *next;
    while (**next == '+' || **next == '-' || **next == '=') {
        const char sign = *(*next)++;
        const mode_t bits = read_permissions(next, *mode) & (classes ? classes : ~umask);
        if (sign == '=')
            *mode &= ~((classes ? classes : ALL_BITS) & replaceable_bits(*mode));
        *mode = sign == '-' ? *mode & ~bits : *mode | bits;
    }
    return *next != first;
}

/* With five digits or more, a directory's set-id bits are replaced too. */
static bool apply_octal(const char *text, mode_t *mode)
{
    char *end;
    const unsigned long bits = strtoul(text, &end, 8);
    *mode = (*mode & ~(end - text > 4 ? ALL_BITS : replaceable_bits(*mode))) | (mode_t)bits;
    return *end == '\0' && bits <= ALL_BITS;
}

bool mode_change_apply(const char *text, mode_t umask, mode_t *mode)
{
    if (*text >= '0' && *text <= '7')
        return apply_octal(text, mode);
    while (apply_clause(&text, umask, mode)) {
        if (*text != ',')
            return *text == '\0';
        text++;
    }
    return false;
}
