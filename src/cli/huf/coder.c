#include "cli/huf/coder.h"

#include <signal.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/huf/change.h"
#include "cli/huf/sparse.h"

bool open_coder(struct coder *coder, const struct settings *settings)
{
    const bool compressing = settings->action == ACTION_COMPRESS;

    *coder = (struct coder){.settings = settings};
    if (!cli_codec_open(&coder->codec, &settings->codec, compressing))
        return false;
    if (compressing)
        coder->encoder = hufar_encoder_new(coder->codec.options);
    else
        coder->decoder = hufar_decoder_new(coder->codec.options);
    return coder->encoder || coder->decoder || cli_memory_error();
}

void close_coder(struct coder *coder)
{
    hufar_encoder_free(coder->encoder);
    hufar_decoder_free(coder->decoder);
    cli_codec_close(&coder->codec);
}

static bool report_write_error(const struct destination *to)
{
    return cli_system_error(to->sink->error, "%s: cannot write", to->name);
}

bool deliver(struct destination *to, const void *data, size_t size)
{
    to->size += size;
    if (!to->sink)
        return true;
    const int error =
        to->sparse ? write_sparse(to->sink, data, size) : cli_sink_write(to->sink, data, size);
    return error == 0 || report_write_error(to);
}

bool finish_delivery(struct destination *to)
{
    if (to->sink->error != 0)
        return false; /* and reported already */
    return !to->sparse || finish_sparse(to->sink) == 0 || report_write_error(to);
}

static enum outcome report_change(const struct input *input, enum change change)
{
    switch (change) {
    case CHANGE_NONE:
        break;
    case CHANGE_GREW:
        cli_warning("%s: grew while it was being read", input->name);
        break;
    case CHANGE_SHRANK:
    case CHANGE_REWRITTEN:
        cli_error("%s: %s while it was being read; the output may mix old and new data",
                  input->name, change == CHANGE_SHRANK ? "shrank" : "changed");
        return OUTCOME_PARTIAL;
    }
    return OUTCOME_COMPLETE;
}

enum outcome compress_input(const struct coder *coder, struct input *input, struct destination *to)
{
    struct watch watch;

    start_watch(&watch, &input->source);
    hufar_encoder_start(coder->encoder, cli_sink_write, to->sink);
    if (hufar_encoder_write_from(coder->encoder, read_watched, &watch) == HUFAR_OK &&
        hufar_encoder_finish(coder->encoder) == HUFAR_OK) {
        to->size = to->sink->size;
        return report_change(input, finish_watch(&watch));
    }
    if (to->sink->error != 0)
        report_write_error(to);
    else
        cli_error("%s: %s", input->name, hufar_encoder_error(coder->encoder));
    return OUTCOME_FAILED;
}

static bool report_decoder_error(const struct coder *coder, const struct input *input,
                                 hufar_status status)
{
    cli_error("%s: %s", input->name, hufar_decoder_error(coder->decoder));
    if (input->source.position > 0 &&
        (status == HUFAR_ERROR_DAMAGED || status == HUFAR_ERROR_TRUNCATED ||
         status == HUFAR_ERROR_TRAILING))
        cli_warning("%s: 'huf --salvage' recovers the undamaged blocks", input->name);
    return false;
}

bool decompress_input(const struct coder *coder, struct input *input, struct destination *to)
{
    const void *data;
    size_t size;

    start_decoder(coder->decoder, input);
    do {
        const hufar_status status = hufar_decoder_read(coder->decoder, &data, &size);
        /* A tar that stops early closes our input, and then our output. The archive is not
         * truncated then, so die of SIGPIPE as the next write would have, which tar forgives. */
        if (status == HUFAR_ERROR_TRUNCATED && !input->source.seekable && to->size > 0 &&
            to->sink && cli_sink_reader_has_left(to->sink))
            raise(SIGPIPE);
        if (status != HUFAR_OK)
            return report_decoder_error(coder, input, status);
        if (!deliver(to, data, size))
            return false;
    } while (size > 0);
    return true;
}

static bool copy_input(struct input *input, struct destination *to)
{
    static char buffer[1 << 17];
    size_t size;

    do {
        const int error = read_input(input, buffer, sizeof buffer, &size);
        if (error != 0)
            return cli_system_error(error, "%s: cannot read", input->name);
        if (!deliver(to, buffer, size))
            return false;
    } while (size > 0);
    return true;
}

bool decompress_or_copy(const struct coder *coder, struct input *input, struct destination *to)
{
    if (!peek_input(input))
        return false;
    /* Part of the magic is a stream that was cut short, not foreign data. */
    if (input->peeked_size > 0 && memcmp(input->peeked, HUFAR_MAGIC, input->peeked_size) == 0)
        return decompress_input(coder, input, to);
    return copy_input(input, to);
}
