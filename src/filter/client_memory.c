#include "filter/client.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static la_ssize_t read_memory(struct archive *archive, void *data, const void **buffer)
{
    (void)archive;
    struct hfr_client_memory *memory = data;
    const size_t size = memory->size - memory->position;
    if (size > 0)
        *buffer = memory->source + memory->position;
    memory->position = memory->size;
    return (la_ssize_t)size;
}

/* The feed asks only for positions inside the buffer. */
static la_int64_t seek_memory(struct archive *archive, void *data, la_int64_t offset, int whence)
{
    (void)archive;
    struct hfr_client_memory *memory = data;
    if (whence != SEEK_CUR)
        memory->position = whence == SEEK_END ? memory->size : 0;
    memory->position += (size_t)offset;
    return (la_int64_t)memory->position;
}

static la_ssize_t write_memory(struct archive *archive, void *data, const void *buffer, size_t size)
{
    struct hfr_client_memory *memory = data;
    if (size > memory->size - memory->position) {
        archive_set_error(archive, ENOMEM, "the archive does not fit in its buffer of %zu bytes",
                          memory->size);
        return ARCHIVE_FATAL;
    }
    memcpy(memory->destination + memory->position, buffer, size);
    memory->position += size;
    if (memory->used)
        *memory->used = memory->position;
    return (la_ssize_t)size;
}

struct hfr_client hfr_client_reading_memory(const void *buffer, size_t size)
{
    return (struct hfr_client){
        .kind = HFR_CLIENT_MEMORY,
        .reader = read_memory,
        .seeker = seek_memory,
        .data.memory = {.source = buffer, .size = size},
    };
}

struct hfr_client hfr_client_writing_memory(void *buffer, size_t capacity, size_t *used)
{
    if (used)
        *used = 0;
    return (struct hfr_client){
        .kind = HFR_CLIENT_MEMORY,
        .writer = write_memory,
        .data.memory = {.destination = buffer, .size = capacity, .used = used},
    };
}
