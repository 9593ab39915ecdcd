/* Descriptors that stand for a directory. */
#ifndef CLI_DIRECTORY_H
#define CLI_DIRECTORY_H

/* Opens a directory for fchdir() and for calls such as openat(), but not for listing or syncing.
 * `path` is relative to `parent`, which may be AT_FDCWD. Only a system with neither O_PATH nor
 * O_SEARCH asks for the right to read it. Prints nothing, and returns -1 with errno set on failure.
 */
int cli_open_directory(int parent, const char *path);

#endif
