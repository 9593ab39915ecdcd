/* Supplies what the C library lacks, under the usual names and with the usual meaning. The Makefile
 * includes this file before every source file, so callers need only the usual system header.
 *
 * The symbols begin with hfr_, so that a replacement never takes the place of the C library's
 * function for another library. Each macro follows the system header, which may declare the name.
 */
#ifndef HFR_COMPAT_COMPAT_H
#define HFR_COMPAT_COMPAT_H

#ifndef HAVE_ASPRINTF
#include <stdio.h>
#undef asprintf
#define asprintf hfr_asprintf
__attribute__((format(printf, 2, 3))) int hfr_asprintf(char **text, const char *format, ...);
#endif

#ifndef HAVE_MEMMEM
#include <string.h>
#undef memmem
#define memmem hfr_memmem
void *hfr_memmem(const void *data, size_t size, const void *part, size_t part_size);
#endif

#ifndef HAVE_MEMPCPY
#include <string.h>
#undef mempcpy
#define mempcpy hfr_mempcpy
void *hfr_mempcpy(void *restrict to, const void *restrict from, size_t size);
#endif

#ifndef HAVE_MEMRCHR
#include <string.h>
#undef memrchr
#define memrchr hfr_memrchr
void *hfr_memrchr(const void *data, int byte, size_t size);
#endif

#ifndef HAVE_MKOSTEMP
#include <stdlib.h>
#include <unistd.h>
#undef mkostemp
#define mkostemp hfr_mkostemp
/* The only flag is O_CLOEXEC. */
int hfr_mkostemp(char *path, int flags);
#endif

#ifndef HAVE_REALLOCARRAY
#include <stdlib.h>
#undef reallocarray
#define reallocarray hfr_reallocarray
void *hfr_reallocarray(void *block, size_t count, size_t size);
#endif

#ifndef HAVE_SECURE_GETENV
#include <stdlib.h>
#undef secure_getenv
#define secure_getenv hfr_secure_getenv
char *hfr_secure_getenv(const char *name);
#endif

#ifndef HAVE_STRSEP
#include <string.h>
#undef strsep
#define strsep hfr_strsep
char *hfr_strsep(char **rest, const char *separators);
#endif

/* Without <search.h>, which would take common names such as `struct entry` from every file. */
#ifndef HAVE_TDESTROY
#define tdestroy hfr_tdestroy
void hfr_tdestroy(void *root, void (*free_key)(void *key));
#endif

#ifndef HAVE_TIMEGM
#include <time.h>
#undef timegm
#define timegm hfr_timegm
time_t hfr_timegm(struct tm *parts);
#endif

/* macOS has POSIX's members under older names. */
#ifdef HAVE_STRUCT_STAT_ST_MTIMESPEC
#define st_atim st_atimespec
#define st_ctim st_ctimespec
#define st_mtim st_mtimespec
#endif

/* macOS declares newlocale() and its kin here, and not in <locale.h>. */
#ifdef HAVE_XLOCALE_H
#include <xlocale.h>
#endif

/* POSIX lets a system leave these out if they depend on the file system. */
#include <limits.h>
#ifndef NAME_MAX
#define NAME_MAX 255
#endif
#ifndef PATH_MAX
#define PATH_MAX 4096
#endif

#endif
