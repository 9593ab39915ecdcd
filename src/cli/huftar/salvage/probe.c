#include "cli/huftar/salvage/probe.h"

#include <archive_entry.h>
#include <errno.h>
#include <hufar.h>
#include <hufar_archive.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/common/copy_data.h"
#include "cli/huftar/common/spool.h"

/* A salvage reads its input twice, so a pipe goes to a temporary file. */
static bool spool_input(struct input *input)
{
    struct spool spool;
    if (!spool_open(&spool, input->name))
        return false;
    const bool copied = copy_data_from_file(spool_take, &spool, &input->source, input->name);
    close(input->source.fd);
    input->source.fd = spool.sink.fd;
    return copied && spool_rewind(&spool, &input->source);
}

/* The filter only passes the bytes on here. It is used because archive_read_open_fd() can crash
 * when memory runs out. */
static int read_first_header(struct hufar_filter *filter, struct archive *archive,
                             struct archive_entry *entry, int fd)
{
    if (archive_read_support_filter_all(archive) < ARCHIVE_WARN ||
        archive_read_support_format_all(archive) < ARCHIVE_WARN ||
        hufar_read_open_fd(filter, archive, fd) != ARCHIVE_OK)
        return ARCHIVE_FATAL;
    return archive_read_next_header2(archive, entry);
}

/* libarchive takes a start that is overwritten with zeros for an empty tar, so only a member proves
 * another format.
 * Returns 0, or the errno value of a failure that is not the archive's fault. */
static int find_first_member(int fd, bool *found)
{
    struct hufar_filter *filter = hufar_filter_new();
    struct archive *archive = archive_read_new();
    struct archive_entry *entry = archive_entry_new();
    int error = ENOMEM;
    if (filter && archive && entry) {
        const int status = read_first_header(filter, archive, entry, fd);
        *found = status == ARCHIVE_OK || status == ARCHIVE_WARN;
        error = *found ? 0 : archive_errno(archive);
        hufar_filter_abort(filter);
    }
    archive_read_free(archive);
    hufar_filter_free(filter);
    archive_entry_free(entry);
    return error == ENOMEM || error == EIO ? error : 0;
}

bool probe_input(struct input *input, bool *is_huffman)
{
    if (!input->source.seekable && !spool_input(input))
        return false;

    char magic[HUFAR_MAGIC_SIZE] = {0};
    size_t size;
    int error = cli_source_fill(&input->source, magic, sizeof magic, &size);
    if (error == 0)
        error = cli_source_seek(&input->source, 0);

    bool is_other = size == 0;
    if (error == 0 && size > 0 && memcmp(magic, HUFAR_MAGIC, sizeof magic) != 0) {
        error = find_first_member(input->source.fd, &is_other);
        if (error == 0)
            error = cli_source_seek(&input->source, 0);
    }
    *is_huffman = !is_other;
    return error == 0 || cli_system_error(error, "%s: cannot read", input->name);
}
