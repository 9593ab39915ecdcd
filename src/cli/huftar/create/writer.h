/* An archive being written. It replaces or extends the old one only when it is finished. */
#ifndef HUFTAR_CREATE_WRITER_H
#define HUFTAR_CREATE_WRITER_H

#include <hufar_archive.h>
#include <limits.h>

#include "cli/common/io.h"
#include "cli/common/output.h"
#include "cli/huftar/command.h"
#include "cli/huftar/common/listing.h"
#include "cli/huftar/create/inode_numbers.h"
#include "cli/huftar/create/splice.h"

struct writer {
    const struct command *command;
    const struct old_archive *old; /* NULL for -c */
    struct archive *archive;
    struct hufar_filter *filter; /* NULL without Huffman, and with a splice */
    struct splice splice;        /* if the old archive is a stream */
    struct cli_sink sink;        /* takes the bytes if there is no filter */
    struct cli_output output;
    char link_target[PATH_MAX]; /* the output's name, if the archive's is a symbolic link */
    struct stat output_file;
    struct listing listing;
    struct inode_numbers inodes;
    const char *member; /* the one being written */
    uint64_t members;
    uint64_t data_size;
    bool broken;     /* the archive cannot be finished */
    bool incomplete; /* a file was left out, or is not as on disk */
    bool met_itself; /* the old archive was among the files */
};

/* After success, call writer_close(). */
bool writer_open(struct writer *writer, const struct command *command,
                 const struct old_archive *old);
/* False if -u finds the member in the archive already. Prints nothing. */
bool writer_wants(const struct writer *writer, struct archive_entry *entry);
bool writer_is_tar(const struct writer *writer);
/* Writes a header. The member's data must follow if its size is still above 0 afterwards. */
bool writer_begin_member(struct writer *writer, struct archive_entry *entry);
/* A copy_data_fn whose context is the writer. It takes no holes. */
bool writer_take(void *context, const void *data, size_t size, int64_t offset);
/* Puts the archive in place, unless it is broken or all its files failed. Returns whether it is
 * there with everything in it. */
bool writer_close(struct writer *writer);

#endif
