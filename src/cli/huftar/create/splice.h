/* Continues the tar in a hufar stream, as a new file.
 *
 * The tar's end marker must go, and no write in place could replace its block atomically. So the
 * blocks before that one are copied as they are, and ended as a stream. A second stream holds the
 * members' bytes from that block, then the new ones, and an index of them all. */
#ifndef HUFTAR_CREATE_SPLICE_H
#define HUFTAR_CREATE_SPLICE_H

#include "cli/huftar/create/old_archive.h"
#include "cli/huftar/read/stream_file.h"
#include "tar/index_writer.h"

struct splice {
    const struct old_archive *old;
    struct stream_file old_file;
    struct cli_codec codec;
    hufar_encoder *encoder;
    struct hfr_index_writer *index; /* NULL under --no-index */
    struct cli_sink *sink;          /* NULL until the old part has been written */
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
