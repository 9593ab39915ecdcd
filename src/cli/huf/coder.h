/* Moving one input through the encoder or the decoder. */
#ifndef HUF_CODER_H
#define HUF_CODER_H

#include "cli/huf/input.h"
#include "cli/huf/settings.h"

/* Serves every input in turn, so that buffers, threads and tables are set up once. */
struct coder {
    const struct settings *settings;
    struct cli_codec codec;
    hufar_encoder *encoder; /* when compressing */
    hufar_decoder *decoder; /* otherwise */
};

/* Where the bytes go. A test has no sink, and only counts them. */
struct destination {
    struct cli_sink *sink;
    const char *name;
    uint64_t size;
    bool sparse; /* runs of zeros become holes */
};

enum outcome {
    OUTCOME_FAILED,
    OUTCOME_PARTIAL, /* the output is worth keeping, but is no true copy of the input */
    OUTCOME_COMPLETE
};

/* The functions that return bool return false after a message. */

/* Close the coder even after a failure. */
bool open_coder(struct coder *coder, const struct settings *settings);
void close_coder(struct coder *coder);

enum outcome compress_input(const struct coder *coder, struct input *input, struct destination *to);
bool decompress_input(const struct coder *coder, struct input *input, struct destination *to);
/* The same, but copies an input that is not compressed as it is. */
bool decompress_or_copy(const struct coder *coder, struct input *input, struct destination *to);

bool deliver(struct destination *to, const void *data, size_t size);
/* Call after the last delivery, even a failed one. */
bool finish_delivery(struct destination *to);

#endif
