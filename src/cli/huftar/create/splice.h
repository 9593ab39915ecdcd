/* Continues the tar in a hufar stream, as a new file.
 *
 * The tar's end marker must go, and no write in place could replace its block atomically. So the
 * blocks before that one are copied as they are, and ended as a stream. A second stream holds the
 * members' bytes from that block, and then the new ones. */
#ifndef HUFTAR_CREATE_SPLICE_H
#define HUFTAR_CREATE_SPLICE_H

#include "cli/huftar/create/old_archive.h"

struct splice {
    const struct old_archive *old;
    struct cli_codec codec;
    hufar_encoder *encoder;
    struct cli_sink *sink; /* NULL until the old part has been written */

    uint64_t kept_size; /* of the old file */
    uint8_t ending[HUFAR_ENDING_MAX];
    size_t ending_size;
    void *recoded; /* the bytes of the tar between the kept blocks and the end marker */
    size_t recoded_size;
};

/* Close the splice even after a failure. Closing one that is all zeros does nothing. */
bool splice_open(struct splice *splice, const struct old_archive *old,
                 const struct command *command);
/* The first write begins with the old part. A failure of the sink is left to the caller to report,
 * here and in splice_finish(). */
bool splice_write(struct splice *splice, struct cli_sink *sink, const void *data, size_t size);
/* Call after at least one write. */
bool splice_finish(struct splice *splice);
void splice_close(struct splice *splice);

#endif
