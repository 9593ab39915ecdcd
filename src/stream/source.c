#include "stream/source.h"

#include "base/util.h"

#include <string.h>

void hfr_source_open(struct hfr_source *source, hufar_read_fn *read, hufar_seek_fn *seek,
                     void *context, struct hfr_error *error)
{
    source->read = read;
    source->seek = seek;
    source->context = context;
    source->error = error;
    source->window = source->buffer;
    source->window_size = source->used = 0;
    source->window_offset = 0;
}

void hfr_source_open_memory(struct hfr_source *source, const void *data, size_t size,
                            struct hfr_error *error)
{
    hfr_source_open(source, NULL, NULL, NULL, error);
    if (size > 0)
        source->window = data;
    source->window_size = size;
}

static size_t unused(const struct hfr_source *source)
{
    return source->window_size - source->used;
}

static void empty_window_at(struct hfr_source *source, uint64_t offset)
{
    source->window_offset = offset;
    source->window_size = source->used = 0;
}

/* Reads until there are `wanted` bytes or no more, and returns how many there are. */
static size_t read_at_least(struct hfr_source *source, uint8_t *buffer, size_t wanted,
                            size_t capacity)
{
    size_t total = 0;
    while (total < wanted && source->error->status == HUFAR_OK) {
        size_t size = 0;
        const int failure = source->read(source->context, buffer + total, capacity - total, &size);
        if (failure != 0)
            hfr_fail_io(source->error, "cannot read", failure);
        if (failure != 0 || size == 0)
            break;
        total += size;
    }
    return total;
}

/* Reads little ahead: what follows a header is a payload, which is better read straight to where
 * it is needed, or not at all. */
size_t hfr_source_peek(struct hfr_source *source, size_t size, const uint8_t **data)
{
    const size_t kept = unused(source);
    if (kept < size && source->read) {
        memmove(source->buffer, source->buffer + source->used, kept);
        empty_window_at(source, hfr_source_offset(source));
        source->window_size = kept + read_at_least(source, source->buffer + kept, size - kept,
                                                   HFR_SOURCE_PEEK_MAX - kept);
    }
    *data = source->window + source->used;
    return unused(source);
}

const uint8_t *hfr_source_take(struct hfr_source *source, uint8_t *buffer, size_t size)
{
    const uint8_t *const next = source->window + source->used;
    const size_t at_hand = hfr_min(size, unused(source));
    source->used += at_hand;
    if (!source->read)
        return at_hand == size ? next : NULL;

    memcpy(buffer, next, at_hand);
    const size_t rest = size - at_hand;
    if (rest == 0)
        return buffer;
    const size_t got = read_at_least(source, buffer + at_hand, rest, rest);
    empty_window_at(source, hfr_source_offset(source) + got);
    return got == rest ? buffer : NULL;
}

static void seek_to(struct hfr_source *source, uint64_t offset)
{
    const int failure = source->seek(source->context, offset);
    if (failure != 0)
        hfr_fail_io(source->error, "cannot seek", failure);
    empty_window_at(source, offset);
}

bool hfr_source_skip(struct hfr_source *source, size_t size)
{
    if (size > unused(source) && source->seek) {
        /* A seek past the end succeeds, so read the last byte to know that it is there. */
        const uint8_t *last = NULL;
        seek_to(source, hfr_source_offset(source) + size - 1);
        hfr_source_peek(source, 1, &last);
        size = 1;
    }
    while (size > unused(source) && source->read && !source->seek) {
        size -= unused(source);
        empty_window_at(source, source->window_offset + source->window_size);
        source->window_size = read_at_least(source, source->buffer, 1, sizeof source->buffer);
        if (source->window_size == 0)
            break;
    }
    const size_t at_hand = hfr_min(size, unused(source));
    source->used += at_hand;
    return at_hand == size;
}

void hfr_source_return_to(struct hfr_source *source, uint64_t offset)
{
    if (offset >= source->window_offset && offset - source->window_offset <= source->window_size)
        source->used = (size_t)(offset - source->window_offset);
    else if (source->seek)
        seek_to(source, offset);
}
