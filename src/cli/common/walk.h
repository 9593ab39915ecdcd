/* Visiting every file under a directory. */
#ifndef CLI_WALK_H
#define CLI_WALK_H

#include <stdbool.h>
#include <sys/stat.h>

enum cli_visit_result {
    CLI_VISIT_OK,
    CLI_VISIT_FAILED, /* the walk goes on, and fails in the end */
    CLI_VISIT_STOP    /* the walk fails at once */
};

typedef enum cli_visit_result cli_visit_fn(void *context, const char *path,
                                           const struct stat *status);

/* Visits the regular files under a directory, in the byte order of their names whatever the locale.
 * Symbolic links, devices and pipes found there are skipped. `path` itself may be a link,
 * and if it is not a directory it is visited, whatever it is. A directory is listed before its
 * files are visited, so files made meanwhile are not. What cannot be listed is reported, and the
 * walk goes on. Returns whether all went well. */
bool cli_walk(const char *path, cli_visit_fn *visit, void *context);
/* The same with no messages, for sizing up the work before the real walk. */
bool cli_walk_quietly(const char *path, cli_visit_fn *visit, void *context);

#endif
