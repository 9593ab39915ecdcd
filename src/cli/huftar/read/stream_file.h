/* Random access to the content of a hufar stream in a seekable file. It leaves the descriptor's
 * offset alone, since libarchive may be relying on that. */
#ifndef HUFTAR_READ_STREAM_FILE_H
#define HUFTAR_READ_STREAM_FILE_H

#include "cli/common/codec.h"
#include "cli/huftar/read/input.h"
#include "tar/walker.h"

/* All zeros is a closed one. An open one must not be moved. */
struct stream_file {
    const struct input *input;
    struct cli_codec codec;
    hufar_decoder *decoder;
    uint64_t offset; /* of the decoder, in the file */

    const uint8_t *block; /* what the decoder lent last */
    size_t block_size;
    uint64_t block_end; /* its position in the content, which is the decoder's */
};

/* Close it even after a failure. */
bool stream_file_open(struct stream_file *file, const struct input *input,
                      const struct cli_codec_settings *settings);
void stream_file_close(struct stream_file *file);

/* The context is the file. Prints nothing. */
hfr_tar_lend_fn stream_file_lend;
/* Reports the decoder's failure, and returns false. */
bool stream_file_report(const struct stream_file *file);

#endif
