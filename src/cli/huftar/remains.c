#include "cli/huftar/remains.h"

#include <inttypes.h>
#include <string.h>

#include "cli/common/message.h"

bool remains_start(struct remains *remains, bool quiet, uint64_t doubtful_from)
{
    hufar_decoder *decoder = remains->decoder;
    struct input *input = remains->input;
    *remains = (struct remains){
        .decoder = decoder, .input = input, .quiet = quiet, .doubtful_from = doubtful_from};
    const int error = cli_source_seek(&input->source, 0);
    if (error != 0)
        return cli_system_error(error, "%s: cannot seek", input->name);
    hufar_decoder_start(decoder, cli_source_read, cli_source_seek, &input->source);
    return true;
}

static void report_gap(const struct remains *remains)
{
    const char *name = remains->input->name;
    if (remains->needs_table && remains->gap != HUFAR_SIZE_UNKNOWN)
        cli_error("%s: bytes %" PRIu64 " to %" PRIu64 " of the contents need the missing table",
                  name, remains->position, remains->position + remains->gap - 1);
    else if (remains->gap == HUFAR_SIZE_UNKNOWN)
        cli_error("%s: lost an unknown amount of the contents, from byte %" PRIu64, name,
                  remains->position);
    else
        cli_error("%s: lost bytes %" PRIu64 " to %" PRIu64 " of the contents", name,
                  remains->position, remains->position + remains->gap - 1);
}

/* Failures with no sound byte between them make one gap, and the first speaks for all. */
static void pass_damage(struct remains *remains, hufar_status status)
{
    if (!remains->quiet && remains->gap == 0)
        cli_error("%s: %s", remains->input->name, hufar_decoder_error(remains->decoder));
    remains->needs_table =
        status == HUFAR_ERROR_NO_TABLE && (remains->needs_table || !remains->damaged);
    remains->damaged = true;

    uint64_t lost = 0;
    if (hufar_decoder_resume(remains->decoder, &lost) != HUFAR_OK) {
        if (remains->quiet || remains->gap != 0)
            cli_error("%s: %s", remains->input->name, hufar_decoder_error(remains->decoder));
        remains->failed = remains->at_end = true;
        lost = HUFAR_SIZE_UNKNOWN;
    }
    remains->mended |= lost == 0 && remains->gap == 0;
    const uint64_t room = remains->position < INT64_MAX ? INT64_MAX - remains->position : 0;
    const bool known = remains->gap < room && lost < room - remains->gap &&
                       (lost == 0 || remains->position < remains->doubtful_from);
    remains->gap = known ? remains->gap + lost : HUFAR_SIZE_UNKNOWN;
}

size_t remains_available(struct remains *remains)
{
    if (remains->size > 0 || remains->at_end)
        return remains->gap == 0 ? remains->size : 0;

    while (remains->size == 0 && !remains->at_end) {
        const void *data = NULL;
        size_t size = 0;
        const hufar_status status = hufar_decoder_read(remains->decoder, &data, &size);
        if (status != HUFAR_OK) {
            pass_damage(remains, status);
        } else {
            remains->data = data;
            remains->size = size;
            remains->at_end = size == 0;
        }
    }
    if (remains->gap != 0 && !remains->quiet && !remains->failed)
        report_gap(remains);
    return remains->gap == 0 ? remains->size : 0;
}

bool remains_read(struct remains *remains, void *buffer, uint64_t size)
{
    while (size > 0) {
        const size_t available = remains_available(remains);
        const size_t step = size < available ? (size_t)size : available;
        if (step == 0)
            return false;
        if (buffer)
            buffer = mempcpy(buffer, remains->data, step);
        remains->data += step;
        remains->size -= step;
        remains->position += step;
        size -= step;
    }
    return true;
}

uint64_t remains_cross_gap(struct remains *remains)
{
    const uint64_t gap = remains->gap;
    remains->position += gap == HUFAR_SIZE_UNKNOWN ? 1 : gap;
    remains->gap = 0;
    return gap;
}

bool remains_go_to(struct remains *remains, uint64_t target)
{
    while (remains->position < target && !remains_read(remains, NULL, target - remains->position)) {
        const uint64_t gap = remains_cross_gap(remains);
        if (gap == 0 || gap == HUFAR_SIZE_UNKNOWN)
            return false;
    }
    return remains->position == target;
}
