#include "cli/huftar/salvage/damaged_stream.h"

#include <inttypes.h>
#include <string.h>

#include "cli/common/message.h"

bool damaged_stream_start(struct damaged_stream *stream, bool quiet, uint64_t distrust_sizes_from)
{
    hufar_decoder *decoder = stream->decoder;
    struct input *input = stream->input;
    *stream = (struct damaged_stream){.decoder = decoder,
                                      .input = input,
                                      .quiet = quiet,
                                      .distrust_sizes_from = distrust_sizes_from};
    const int error = cli_source_seek(&input->source, 0);
    if (error != 0)
        return cli_system_error(error, "%s: cannot seek", input->name);
    hufar_decoder_start(decoder, cli_source_read, cli_source_seek, &input->source);
    return true;
}

static void report_gap(const struct damaged_stream *stream)
{
    const char *name = stream->input->name;
    if (stream->needs_table && stream->gap != HUFAR_SIZE_UNKNOWN)
        cli_error("%s: bytes %" PRIu64 " to %" PRIu64 " of the contents need the missing table",
                  name, stream->position, stream->position + stream->gap - 1);
    else if (stream->gap == HUFAR_SIZE_UNKNOWN)
        cli_error("%s: lost an unknown amount of the contents, from byte %" PRIu64, name,
                  stream->position);
    else
        cli_error("%s: lost bytes %" PRIu64 " to %" PRIu64 " of the contents", name,
                  stream->position, stream->position + stream->gap - 1);
}

/* Failures with no valid byte between them make one gap, and only the first is reported. */
static void pass_damage(struct damaged_stream *stream, hufar_status status)
{
    if (!stream->quiet && stream->gap == 0)
        cli_error("%s: %s", stream->input->name, hufar_decoder_error(stream->decoder));
    stream->needs_table =
        status == HUFAR_ERROR_NO_TABLE && (stream->needs_table || !stream->damaged);
    stream->damaged = true;

    uint64_t lost = 0;
    if (hufar_decoder_resume(stream->decoder, &lost) != HUFAR_OK) {
        if (stream->quiet || stream->gap != 0)
            cli_error("%s: %s", stream->input->name, hufar_decoder_error(stream->decoder));
        stream->failed = stream->at_end = true;
        lost = HUFAR_SIZE_UNKNOWN;
    }
    stream->has_lossless_damage |= lost == 0 && stream->gap == 0;
    const uint64_t room = stream->position < INT64_MAX ? INT64_MAX - stream->position : 0;
    const bool known = stream->gap < room && lost < room - stream->gap &&
                       (lost == 0 || stream->position < stream->distrust_sizes_from);
    stream->gap = known ? stream->gap + lost : HUFAR_SIZE_UNKNOWN;
}

size_t damaged_stream_available(struct damaged_stream *stream)
{
    if (stream->size > 0 || stream->at_end)
        return stream->gap == 0 ? stream->size : 0;

    while (stream->size == 0 && !stream->at_end) {
        const void *data = NULL;
        size_t size = 0;
        const hufar_status status = hufar_decoder_read(stream->decoder, &data, &size);
        if (status != HUFAR_OK) {
            pass_damage(stream, status);
        } else {
            stream->data = data;
            stream->size = size;
            stream->at_end = size == 0;
        }
    }
    if (stream->gap != 0 && !stream->quiet && !stream->failed)
        report_gap(stream);
    return stream->gap == 0 ? stream->size : 0;
}

bool damaged_stream_read(struct damaged_stream *stream, void *buffer, uint64_t size)
{
    while (size > 0) {
        const size_t available = damaged_stream_available(stream);
        const size_t step = size < available ? (size_t)size : available;
        if (step == 0)
            return false;
        if (buffer)
            buffer = mempcpy(buffer, stream->data, step);
        stream->data += step;
        stream->size -= step;
        stream->position += step;
        size -= step;
    }
    return true;
}

uint64_t damaged_stream_cross_gap(struct damaged_stream *stream)
{
    const uint64_t gap = stream->gap;
    stream->position += gap == HUFAR_SIZE_UNKNOWN ? 1 : gap;
    stream->gap = 0;
    return gap;
}

bool damaged_stream_go_to(struct damaged_stream *stream, uint64_t target)
{
    while (stream->position < target &&
           !damaged_stream_read(stream, NULL, target - stream->position)) {
        const uint64_t gap = damaged_stream_cross_gap(stream);
        if (gap == 0 || gap == HUFAR_SIZE_UNKNOWN)
            return false;
    }
    return stream->position == target;
}
