/* Paths on disk, of any length. */
#ifndef HUFTAR_COMMON_PATHS_H
#define HUFTAR_COMMON_PATHS_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

/* The length of the part up to and with the last slash. */
size_t path_directory_length(const char *path);
/* "a" for "a", "./a" and "/a", which are extracted to the same file. */
const char *path_skip_dot_and_root(const char *path);
/* The caller frees the results of these two, which are NULL after a message. */
char *path_join(const char *directory, const char *name);
char *path_make_absolute(const char *path);
bool path_enter_directory(const char *path);
/* Whether the user lacks search permission for a directory. Prints nothing. */
bool path_is_unsearchable(const char *path);

/* libarchive cannot walk even an absolute path from a working directory that the user may not
 * search, as under sudo from a private home. This then moves to the root. There is no way back, so
 * from then on check each path with path_is_reachable(), which fails as the system would have. */
void path_leave_unsearchable_directory(void);
bool path_is_reachable(const char *path);

/* Finds the missing file at the end of a chain of symbolic links. Fails silently. */
bool path_follow_dangling(const char *link, char target[PATH_MAX]);

/* The system refuses a path of PATH_MAX bytes or more. This opens as much of the start of *path
 * as need be, and leaves in *path the rest, for the ...at() calls. It returns a descriptor for
 * path_release(), or -1 with errno set. A path of ordinary length costs no system call. */
int path_reach(const char **path);
/* Keeps errno. */
void path_release(int directory);
/* open() for such a path. It does not wait for a FIFO or take a controlling terminal. */
int path_open(const char *path, int flags);

#endif
