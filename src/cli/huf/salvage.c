#include "cli/huf/salvage.h"

#include <inttypes.h>

#include "cli/common/message.h"

struct salvage {
    hufar_decoder *decoder;
    const char *name;
    struct destination *to;
    uint64_t recovered;
    hufar_status last_failure;
    bool in_gap; /* failures with no good byte between them make one gap, reported once */
    uint64_t gap_start;
    bool damaged; /* there was a failure other than a missing table */
};

static bool report_failure(const struct salvage *salvage)
{
    return cli_error("%s: %s", salvage->name, hufar_decoder_error(salvage->decoder));
}

static void end_gap(struct salvage *salvage)
{
    if (salvage->in_gap && salvage->to->size > salvage->gap_start)
        cli_error("%s: bytes %" PRIu64 " to %" PRIu64 " of the output %s%s", salvage->name,
                  salvage->gap_start, salvage->to->size - 1,
                  salvage->damaged ? "are lost" : "need the missing table",
                  salvage->to->sink && salvage->damaged ? ", and filled with zeros" : "");
    salvage->in_gap = false;
}

static bool deliver_zeros(struct destination *to, uint64_t count)
{
    static char zeros[1 << 16];

    while (count > 0) {
        const size_t size = count < sizeof zeros ? (size_t)count : sizeof zeros;
        if (!deliver(to, zeros, size))
            return false;
        count -= size;
    }
    return true;
}

static bool pass_damage(struct salvage *salvage, hufar_status status)
{
    uint64_t lost;

    if (status == HUFAR_ERROR_IO || status == HUFAR_ERROR_MEMORY)
        return report_failure(salvage);
    if (!salvage->in_gap || status != salvage->last_failure)
        report_failure(salvage);
    if (!salvage->in_gap)
        salvage->gap_start = salvage->to->size;
    salvage->in_gap = true;
    salvage->last_failure = status;
    salvage->damaged |= status != HUFAR_ERROR_NO_TABLE;

    if (hufar_decoder_resume(salvage->decoder, &lost) != HUFAR_OK)
        return report_failure(salvage);
    if (lost != HUFAR_SIZE_UNKNOWN)
        return deliver_zeros(salvage->to, lost);

    end_gap(salvage);
    cli_error("%s: an unknown amount %s missing at byte %" PRIu64 " of the output", salvage->name,
              status == HUFAR_ERROR_TRAILING ? "may be" : "is", salvage->to->size);
    return true;
}

static bool read_to_end(struct salvage *salvage)
{
    for (;;) {
        const void *data;
        size_t size;
        const hufar_status status = hufar_decoder_read(salvage->decoder, &data, &size);
        if (status != HUFAR_OK) {
            if (!pass_damage(salvage, status))
                return false;
            continue;
        }
        end_gap(salvage);
        if (size == 0)
            return true;
        if (!deliver(salvage->to, data, size))
            return false;
        salvage->recovered += size;
    }
}

enum outcome salvage_input(const struct coder *coder, struct input *input, struct destination *to)
{
    struct salvage salvage = {.decoder = coder->decoder, .name = input->name, .to = to};

    start_decoder(coder->decoder, input);
    if (!read_to_end(&salvage))
        return OUTCOME_FAILED;
    if (salvage.last_failure == HUFAR_OK)
        return OUTCOME_COMPLETE;
    if (salvage.recovered == 0) {
        cli_error("%s: nothing %s", input->name,
                  salvage.damaged ? "could be salvaged" : "can be read without the table");
        return OUTCOME_FAILED;
    }
    if (!salvage.damaged && to->sink)
        cli_error("%s: the output has zeros there; keep this file for when the table is found",
                  input->name);
    cli_error("%s: %" PRIu64 " bytes were recovered", input->name, salvage.recovered);
    return OUTCOME_PARTIAL;
}
