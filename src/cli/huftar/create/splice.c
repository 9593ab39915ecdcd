#include "cli/huftar/create/splice.h"

#include <errno.h>
#include <stdlib.h>

#include "cli/common/message.h"
#include "cli/huftar/common/file_change.h"
#include "cli/huftar/read/raw_tar.h"

/* Finds the block in which the end marker begins, and sets *start to its position in the tar. If
 * the tar has no end marker, the whole file is kept. */
static bool find_cut(struct splice *splice, hufar_decoder *decoder, uint64_t *start)
{
    const struct old_archive *old = splice->old;
    struct cli_source source = old->input.source;
    const int error = cli_source_seek(&source, 0);
    if (error != 0)
        return cli_system_error(error, "%s: cannot seek", old->input.name);
    hufar_decoder_start(decoder, cli_source_read, cli_source_seek, &source);

    splice->kept_size = source.size;
    for (*start = 0;;) {
        const hufar_block *block;
        if (hufar_decoder_next_block(decoder, &block) != HUFAR_OK)
            return cli_error("%s: %s", old->input.name, hufar_decoder_error(decoder));
        if (!block)
            return true;
        if (*start + hufar_block_original_size(block) > old->end) {
            splice->ending_size = hufar_block_cut_before(block, &splice->kept_size, splice->ending);
            return true;
        }
        *start += hufar_block_original_size(block);
    }
}

static bool read_recoded(struct splice *splice, const struct command *command, uint64_t start)
{
    const struct old_archive *old = splice->old;
    splice->recoded_size = (size_t)(old->end - start);
    splice->recoded = malloc(splice->recoded_size + 1);
    if (!splice->recoded)
        return cli_memory_error();

    struct raw_tar raw = {0};
    raw_tar_use_file(&raw, &old->input, &command->codec);
    const ssize_t size = raw_tar_read(&raw, (int64_t)start, splice->recoded, splice->recoded_size);
    const bool ok =
        size == (ssize_t)splice->recoded_size ||
        cli_error("%s: cannot read the last block: %s", old->input.name, raw_tar_error(&raw));
    raw_tar_free(&raw);
    return ok;
}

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
    if (!keep_format(&old->input, &settings) || !cli_codec_open(&splice->codec, &settings, true))
        return false;

    splice->encoder = hufar_encoder_new(splice->codec.options);
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    uint64_t start = 0;
    const bool ok =
        splice->encoder && decoder ? find_cut(splice, decoder, &start) : cli_memory_error();
    hufar_decoder_free(decoder);
    return ok && read_recoded(splice, command, start);
}

static bool copy_kept_blocks(const struct splice *splice)
{
    static char buffer[128 * 1024];
    const struct input *input = &splice->old->input;
    for (uint64_t offset = 0; offset < splice->kept_size;) {
        const uint64_t left = splice->kept_size - offset;
        const ssize_t size = input_read_at(input, offset, buffer,
                                           left < sizeof buffer ? (size_t)left : sizeof buffer);
        if (size < 0)
            return cli_system_error(errno, "%s: cannot read", input->name);
        if (size == 0)
            return file_change_report(FILE_SHRANK, input->name);
        if (cli_sink_write(splice->sink, buffer, (size_t)size) != 0)
            return false;
        offset += (uint64_t)size;
    }
    return cli_sink_write(splice->sink, splice->ending, splice->ending_size) == 0;
}

static bool check_encoder(const struct splice *splice, hufar_status status)
{
    if (status != HUFAR_OK && splice->sink->error == 0)
        cli_error("%s: %s", splice->old->input.name, hufar_encoder_error(splice->encoder));
    return status == HUFAR_OK;
}

static bool encode(const struct splice *splice, const void *data, size_t size)
{
    return check_encoder(splice, hufar_encoder_write(splice->encoder, data, size));
}

bool splice_write(struct splice *splice, struct cli_sink *sink, const void *data, size_t size)
{
    if (!splice->sink) {
        splice->sink = sink;
        hufar_encoder_start(splice->encoder, cli_sink_write, sink);
        if (!copy_kept_blocks(splice) || !encode(splice, splice->recoded, splice->recoded_size))
            return false;
    }
    return encode(splice, data, size);
}

/* The lock does not stop other programs, and the new file would undo what they have written. */
bool splice_finish(struct splice *splice)
{
    const struct input *input = &splice->old->input;
    if (!check_encoder(splice, hufar_encoder_finish(splice->encoder)))
        return false;
    const enum file_change change = file_change_since(input->source.fd, &input->source.status);
    return change == FILE_UNCHANGED || change == FILE_TOUCHED ||
           cli_error("%s: was changed by another program; nothing is appended", input->name);
}

void splice_close(struct splice *splice)
{
    hufar_encoder_free(splice->encoder);
    cli_codec_close(&splice->codec);
    free(splice->recoded);
}
