#include "cli/huftar/create/splice.h"

#include <errno.h>

#include "cli/common/message.h"
#include "cli/huftar/common/file_change.h"

/* An archive in format 1 stays so, and hufar 1.0 can still read it. */
static bool keep_format(const struct input *input, struct cli_codec_settings *settings)
{
    uint8_t version = 0;
    if (input_read_at(input, HUFAR_MAGIC_SIZE, &version, 1) < 0)
        return cli_system_error(errno, "%s: cannot read", input->name);
    settings->huffman_only |= version == 1;
    return true;
}

bool splice_open(struct splice *splice, const struct old_archive *old,
                 const struct command *command)
{
    *splice = (struct splice){.old = old};
    struct cli_codec_settings settings = command->codec;
    if (!keep_format(&old->input, &settings) || !cli_codec_open(&splice->codec, &settings, true) ||
        !stream_file_open(&splice->old_file, &old->input, &command->codec))
        return false;
    splice->encoder = hufar_encoder_new(splice->codec.options);
    if (!command->no_index)
        splice->index = hfr_index_writer_new();
    return (splice->encoder && (splice->index || command->no_index)) || cli_memory_error();
}

static bool check_encoder(const struct splice *splice, hufar_status status)
{
    if (status == HUFAR_ERROR_MEMORY)
        return cli_memory_error();
    if (status != HUFAR_OK && splice->sink->error == 0)
        cli_error("%s: %s", splice->old->input.name, hufar_encoder_error(splice->encoder));
    return status == HUFAR_OK;
}

/* From the tar's own headers, so that appending also mends a damaged index. */
static bool index_old_members(struct splice *splice)
{
    const hufar_status status =
        hfr_index_writer_pull(splice->index, stream_file_lend, &splice->old_file, splice->old->end);
    if (status == HUFAR_ERROR_MEMORY)
        return cli_memory_error();
    return status == HUFAR_OK || stream_file_report(&splice->old_file);
}

static bool write_old_part(struct splice *splice)
{
    const bool ok =
        (!splice->index || index_old_members(splice)) &&
        check_encoder(splice,
                      hufar_encoder_start_from(splice->encoder, cli_sink_write, splice->sink,
                                               splice->old_file.decoder, splice->old->end));
    stream_file_close(&splice->old_file);
    return ok;
}

bool splice_write(struct splice *splice, struct cli_sink *sink, const void *data, size_t size)
{
    if (!splice->sink) {
        splice->sink = sink;
        if (!write_old_part(splice))
            return false;
    }
    return check_encoder(splice,
                         hfr_index_writer_write(splice->index, splice->encoder, data, size));
}

/* The lock does not stop other programs, and the new file would undo what they have written. */
bool splice_finish(struct splice *splice)
{
    const struct input *input = &splice->old->input;
    if (!check_encoder(splice, hfr_index_writer_finish(splice->index, splice->encoder)))
        return false;
    const enum file_change change = file_change_since(input->source.fd, &input->source.status);
    return change == FILE_UNCHANGED || change == FILE_TOUCHED ||
           cli_error("%s: was changed by another program; nothing is appended", input->name);
}

void splice_close(struct splice *splice)
{
    stream_file_close(&splice->old_file);
    hfr_index_writer_free(splice->index);
    hufar_encoder_free(splice->encoder);
    cli_codec_close(&splice->codec);
}
