#include "cli/huf/change.h"

#include <time.h>
#include <unistd.h>

/* Hashing slows the fastest codings measurably, so only a file that seems to be in use is hashed
 * in full. Of any other, only the start is, where a header or a whole new content would show. */
#define IN_USE_SECONDS 60
#define IDLE_FILE_HASH_LIMIT ((uint64_t)64 * 1024)

void start_watch(struct watch *watch, struct cli_source *source)
{
    const bool in_use = source->status.st_ctime > time(NULL) - IN_USE_SECONDS;
    *watch = (struct watch){.source = source};
    if (source->seekable)
        watch->limit = in_use ? UINT64_MAX : IDLE_FILE_HASH_LIMIT;
    XXH3_64bits_reset(&watch->hash);
}

static size_t at_most(size_t size, uint64_t limit)
{
    return size < limit ? size : (size_t)limit;
}

int read_watched(void *context, void *buffer, size_t capacity, size_t *size)
{
    struct watch *watch = context;
    const int error = cli_source_read(watch->source, buffer, capacity, size);
    const size_t count = at_most(*size, watch->limit - watch->hashed);
    XXH3_64bits_update(&watch->hash, buffer, count);
    watch->hashed += count;
    return error;
}

/* Bytes that can no longer be read count as different. */
static bool still_holds_what_was_read(const struct watch *watch)
{
    static uint8_t buffer[128 * 1024];
    XXH3_state_t hash = {0};

    XXH3_64bits_reset(&hash);
    for (uint64_t done = 0; done < watch->hashed;) {
        const ssize_t count =
            pread(watch->source->fd, buffer, at_most(sizeof buffer, watch->hashed - done),
                  (off_t)(watch->source->start + done));
        if (count <= 0)
            return false;
        XXH3_64bits_update(&hash, buffer, (size_t)count);
        done += (uint64_t)count;
    }
    return XXH3_64bits_digest(&hash) == XXH3_64bits_digest(&watch->hash);
}

static bool same_time(struct timespec a, struct timespec b)
{
    return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec;
}

bool same_size_and_mtime(const struct stat *a, const struct stat *b)
{
    return a->st_size == b->st_size && same_time(a->st_mtim, b->st_mtim);
}

enum change finish_watch(const struct watch *watch)
{
    const struct stat *before = &watch->source->status;
    struct stat now;

    if (!watch->source->seekable || fstat(watch->source->fd, &now) != 0)
        return CHANGE_NONE;
    if (now.st_size < before->st_size)
        return CHANGE_SHRANK;
    if (now.st_size > before->st_size)
        return still_holds_what_was_read(watch) ? CHANGE_GREW : CHANGE_REWRITTEN;
    if (!same_time(now.st_mtim, before->st_mtim))
        return CHANGE_REWRITTEN;
    /* A new ctime alone means a new name or mode, or else a writer that put the mtime back. */
    if (same_time(now.st_ctim, before->st_ctim) || still_holds_what_was_read(watch))
        return CHANGE_NONE;
    return CHANGE_REWRITTEN;
}
