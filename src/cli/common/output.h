/* Output files that appear complete or not at all.
 *
 * The data goes to a temporary file, which takes the target's name on commit. Until then a failure
 * or a signal leaves the old target as it was, and nothing else. A symbolic link is replaced, never
 * written through. Devices and pipes are written in place, also under the system's own links to
 * them, such as /dev/stdout, /dev/fd/3 and /dev/tape. A file that is a mount point is overwritten
 * from the complete temporary file. One output may be open at a time. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/stat.h>

enum cli_output_flag {
    /* Allows an existing file, link or disk to be overwritten. Without it the message says to use
     * -f, and a file that appears under the name in the meantime is safe too. */
    CLI_OUTPUT_REPLACE = 1,
    /* Syncs file and directory on commit: for when an input will be removed. An output that
     * replaces a file is always synced. */
    CLI_OUTPUT_SYNC = 2
};

struct cli_output {
    int fd;               /* write here, but do not close it */
    const char *name;     /* for messages: the path, or "standard output" */
    bool in_place;        /* a device, a pipe, or a descriptor that was open already */
    bool existed;         /* something had the name already... */
    struct stat previous; /* ...and this is it, or for a link that gets replaced, the link */

    const char *model_path; /* set this after opening, so that the model's ACL is copied too */

    /* Private. */
    unsigned flags;
    int directory;
    const struct stat *model;
};

/* A NULL path is standard output. The file gets the owner, mode and times of `model`, as far as
 * the user may set them. If that is NULL it gets the owner, mode and ACL of the file it replaces,
 * or else the usual ones. `path` and `model` must outlive the output. After success, call exactly
 * one of the two functions below. */
bool cli_output_open(struct cli_output *output, const char *path, unsigned flags,
                     const struct stat *model);
/* Closes the output and puts it in place. */
bool cli_output_commit(struct cli_output *output);
void cli_output_abandon(struct cli_output *output);

/* All three steps, for a file that is already in memory. */
bool cli_output_save(const char *path, unsigned flags, const void *data, size_t size);

#endif
