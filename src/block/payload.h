/* Writing and reading a payload field by field, with one check at the end. */
#ifndef HFR_BLOCK_PAYLOAD_H
#define HFR_BLOCK_PAYLOAD_H

#include "block/block.h"
#include "kernel/kernel.h"

/* `next` becomes NULL, and stays so, once it would pass `limit`. The coders may scribble on
 * HFR_SLACK bytes past that. */
struct hfr_payload_writer {
    uint8_t *next;
    const uint8_t *limit;
    uint64_t checksum; /* of the block: it masks stored bytes */
    const struct hfr_block_settings *settings;
    struct hfr_workspace *workspace;
};

/* After the first fault, which stays in `cause`, reads do nothing. */
struct hfr_payload_reader {
    const uint8_t *next;
    const uint8_t *end;
    uint64_t checksum;
    const hufar_table *table; /* NULL unless the coding needs one */
    struct hfr_workspace *workspace;
    const char *cause;
};

/* Takes the next `size` bytes of the payload for the caller to fill, or returns NULL. */
uint8_t *hfr_reserve(struct hfr_payload_writer *writer, size_t size);
void hfr_write_bytes(struct hfr_payload_writer *writer, const uint8_t *bytes, size_t size);
void hfr_write_byte(struct hfr_payload_writer *writer, unsigned byte);
void hfr_write_number(struct hfr_payload_writer *writer, size_t number);
/* Fails too if a symbol has no code word. */
void hfr_write_symbols(struct hfr_payload_writer *writer, const uint8_t *symbols, size_t count,
                       const struct hfr_shape *shape);
/* Writes the code lengths, and builds their shape. */
void hfr_write_code(struct hfr_payload_writer *writer, struct hfr_shape *shape,
                    const uint8_t lengths[256]);
/* The code lengths, and then the symbols. */
void hfr_write_with_code(struct hfr_payload_writer *writer, const uint8_t *symbols, size_t count,
                         const uint8_t lengths[256]);

/* Records a fault, unless there is one already or `cause` is NULL. Returns whether all is well, as
 * the functions below do. */
bool hfr_reject(struct hfr_payload_reader *reader, const char *cause);
/* The next `size` bytes, or NULL. */
const uint8_t *hfr_read_bytes(struct hfr_payload_reader *reader, size_t size);
/* These two return 0 after a fault. A number above `most` is rejected as `too_large`. */
uint8_t hfr_read_byte(struct hfr_payload_reader *reader);
size_t hfr_read_number(struct hfr_payload_reader *reader, size_t most, const char *too_large);
bool hfr_read_symbols(struct hfr_payload_reader *reader, uint8_t *symbols, size_t count,
                      const struct hfr_shape *shape);
bool hfr_read_code(struct hfr_payload_reader *reader, struct hfr_shape *shape);
bool hfr_read_with_code(struct hfr_payload_reader *reader, uint8_t *symbols, size_t count);

#endif
