/* The decoder's input: a buffer in memory, or callbacks behind a small window.
 *
 * Failures go to the source's error. Running out of input is not one: the caller knows better
 * what was cut off. */
#ifndef HFR_STREAM_SOURCE_H
#define HFR_STREAM_SOURCE_H

#include "base/error.h"

enum { HFR_SOURCE_PEEK_MAX = 4096 };

struct hfr_source {
    hufar_read_fn *read; /* NULL for memory */
    hufar_seek_fn *seek;
    void *context;
    struct hfr_error *error;

    /* The window holds the input from `window_offset` on. For memory it is all of the input. */
    const uint8_t *window;
    size_t window_size;
    uint64_t window_offset;
    size_t used;
    uint8_t buffer[64 * 1024];
};

void hfr_source_open(struct hfr_source *source, hufar_read_fn *read, hufar_seek_fn *seek,
                     void *context, struct hfr_error *error);
void hfr_source_open_memory(struct hfr_source *source, const void *data, size_t size,
                            struct hfr_error *error);

static inline uint64_t hfr_source_offset(const struct hfr_source *source)
{
    return source->window_offset + source->used;
}

static inline bool hfr_source_can_seek(const struct hfr_source *source)
{
    return !source->read || source->seek;
}

/* Shows the next bytes and returns their number: at least `size`, unless the input ends first. */
size_t hfr_source_peek(struct hfr_source *source, size_t size, const uint8_t **data);

/* Passes over bytes that the last peek showed. */
static inline void hfr_source_consume(struct hfr_source *source, size_t size)
{
    source->used += size;
}

/* The next `size` bytes, or NULL if there are fewer. They lie in `buffer`, unless the source is
 * memory, for which `buffer` may be NULL. */
const uint8_t *hfr_source_take(struct hfr_source *source, uint8_t *buffer, size_t size);

/* Passes over `size` bytes, and says whether they were all there. */
bool hfr_source_skip(struct hfr_source *source, size_t size);

/* Moves to an offset within the input. The source must be able to seek. */
void hfr_source_return_to(struct hfr_source *source, uint64_t offset);

#endif
