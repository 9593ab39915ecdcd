/* Streams in memory, and the means to write and read them awkwardly. */
#ifndef TESTS_STREAMS_H
#define TESTS_STREAMS_H

#include "support/support.h"

#include <hufar.h>

struct bytes {
    uint8_t *data; /* the caller frees it */
    size_t size;
};

/* A hufar_write_fn whose context is a struct bytes. */
int append_bytes(void *bytes, const void *data, size_t size);

struct bytes compress_bytes(const void *data, size_t size, const hufar_options *options);
/* Trained on seeded data of one kind. */
hufar_table *train_table(enum data_kind kind, bool phrases);
/* Takes over the reference to `table`, which may be NULL. */
hufar_options *make_options(int level, int threads, hufar_table *table);
/* The same for format 2. */
hufar_options *make_full_options(int level, int threads, hufar_table *table);
/* The size of the stream, which is checked to give the data back. */
size_t round_trip_size(const void *data, size_t size, const hufar_options *options);

/* The offset of each block, the first with its stream's header, and then that of the end.
 * Returns the number of blocks. */
size_t find_blocks(struct bytes stream, size_t offsets[], size_t capacity);
/* The original bytes in blocks of one coding. */
size_t bytes_coded_as(struct bytes stream, const char *coding);

struct reader {
    struct bytes input;
    size_t slice; /* the most that one read gives */
    uint64_t offset;
    uint64_t bytes_read;
};

int read_bytes(void *reader, void *buffer, size_t capacity, size_t *size);
int seek_bytes(void *reader, uint64_t offset);

/* Appends all that the decoder gives, up to the end or a failure. */
hufar_status read_all(hufar_decoder *decoder, struct bytes *output);

#endif
