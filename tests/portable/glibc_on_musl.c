/* Debian builds SQLite and libarchive only for glibc. This supplies the few names that their static
 * libraries miss in musl, so that scripts/portability.sh can link the programs and run them. */
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/sysmacros.h>
#include <sys/types.h>

#define SUPPLY(type, name, ...)                                                                    \
    type supply_##name(__VA_ARGS__) __asm__(#name);                                                \
    type supply_##name(__VA_ARGS__)

/* NOLINTBEGIN(bugprone-reserved-identifier, misc-unused-parameters): glibc's signatures. */

/* ---- _FORTIFY_SOURCE's variants, without the checks ---- */

SUPPLY(void *, __memcpy_chk, void *to, const void *from, size_t size, size_t room)
{
    return memcpy(to, from, size);
}

SUPPLY(void *, __memset_chk, void *to, int byte, size_t size, size_t room)
{
    return memset(to, byte, size);
}

SUPPLY(char *, __strcat_chk, char *to, const char *from, size_t room)
{
    return strncat(to, from, room - strlen(to) - 1);
}

SUPPLY(int, __vsnprintf_chk, char *text, size_t size, int flag, size_t room, const char *format,
       va_list arguments)
{
    return vsnprintf(text, size, format, arguments);
}

SUPPLY(int, __snprintf_chk, char *text, size_t size, int flag, size_t room, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return length;
}

SUPPLY(int, __open_2, const char *path, int flags)
{
    return open(path, flags);
}

SUPPLY(int, __openat_2, int directory, const char *path, int flags)
{
    return openat(directory, path, flags);
}

/* ---- Other functions of glibc ---- */

SUPPLY(int, fcntl64, int fd, int command, uintptr_t argument)
{
    return fcntl(fd, command, argument);
}

SUPPLY(void, arc4random_buf, void *buffer, size_t size)
{
    if (getrandom(buffer, size, 0) != (ssize_t)size)
        abort();
}

SUPPLY(unsigned, gnu_dev_major, dev_t device)
{
    return major(device);
}

SUPPLY(unsigned, gnu_dev_minor, dev_t device)
{
    return minor(device);
}

SUPPLY(dev_t, gnu_dev_makedev, unsigned high, unsigned low)
{
    return makedev(high, low);
}

/* The script points the functions of libacl and libxml2 here. No file then has an ACL, and xar
 * archives fail. */
SUPPLY(void *, unsupported, void)
{
    errno = ENOTSUP;
    return NULL;
}

/* NOLINTEND(bugprone-reserved-identifier, misc-unused-parameters) */
