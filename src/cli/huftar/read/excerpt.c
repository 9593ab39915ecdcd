#include "cli/huftar/read/excerpt.h"

#include "cli/common/message.h"
#include "cli/common/progress.h"

static enum hfr_tar_step read_headers(struct excerpt *excerpt, uint64_t position)
{
    if (!excerpt->walker && !(excerpt->walker = hfr_tar_walker_new()))
        return HFR_TAR_NO_MEMORY;
    hfr_tar_walker_move(excerpt->walker, position);
    return hfr_tar_walker_pull(excerpt->walker, stream_file_lend, excerpt->file);
}

bool excerpt_choose(struct excerpt *excerpt, const struct hfr_member *listed)
{
    const enum hfr_tar_step step = read_headers(excerpt, listed->position);
    if (step == HFR_TAR_NO_MEMORY || step == HFR_TAR_UNREADABLE) {
        excerpt->failed = true;
        return step == HFR_TAR_NO_MEMORY ? cli_memory_error() : stream_file_report(excerpt->file);
    }
    if (step != HFR_TAR_MEMBER || !hfr_member_agrees(listed, &excerpt->walker->member))
        return false;

    excerpt->zeros += excerpt->end - excerpt->position;
    excerpt->headers_size = listed->headers_size;
    excerpt->position = listed->position + listed->headers_size;
    excerpt->end = hfr_member_end(listed);
    return true;
}

static size_t at_most(uint64_t size, size_t limit)
{
    return size < limit ? (size_t)size : limit;
}

static la_ssize_t read_data(struct excerpt *excerpt, const void **data)
{
    size_t size = 0;
    if (excerpt->position < excerpt->end &&
        !stream_file_lend(excerpt->file, excerpt->position, data, &size)) {
        excerpt->failed = !stream_file_report(excerpt->file);
        return -1;
    }
    if (excerpt->shows_progress)
        cli_progress_update(excerpt->file->offset);
    size = at_most(excerpt->end - excerpt->position, size);
    excerpt->position += size;
    return (la_ssize_t)size;
}

la_ssize_t excerpt_read(struct archive *archive, void *context, const void **data)
{
    static char zeros[1024 * 1024]; /* not const, which would put them in the program's file */
    struct excerpt *excerpt = context;
    size_t size = 0;
    (void)archive;

    if (excerpt->zeros > 0) { /* libarchive is skipping data, which need not be decoded for that */
        *data = zeros;
        size = at_most(excerpt->zeros, sizeof zeros);
        excerpt->zeros -= size;
    } else if (excerpt->headers_size > 0) {
        *data = excerpt->walker->headers;
        size = excerpt->headers_size;
        excerpt->headers_size = 0;
    } else {
        return read_data(excerpt, data);
    }
    return (la_ssize_t)size;
}

void excerpt_free(struct excerpt *excerpt)
{
    hfr_tar_walker_free(excerpt->walker);
    excerpt->walker = NULL;
}
