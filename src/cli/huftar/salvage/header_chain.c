#include "cli/huftar/salvage/header_chain.h"

#include <string.h>

void header_chain_begin(struct header_chain *chain, uint64_t start, enum lost_name lost_name)
{
    *chain = (struct header_chain){
        .state = CHAIN_OPEN, .start = start, .next = start, .lost_name = lost_name};
}

static void follow_extension(struct header_chain *chain, const struct hfr_tar_record *header)
{
    const uint64_t size = hfr_tar_padded(hfr_tar_header_size(header));
    chain->in_headers = true;
    chain->next += size;
    if (hfr_tar_header_has_attributes(header)) {
        chain->attributes_size = 0;
        chain->attributes_wanted =
            size < sizeof chain->attributes ? (size_t)size : sizeof chain->attributes;
    }
}

static void begin_data(struct header_chain *chain)
{
    chain->in_headers = chain->in_map = false;
    chain->next += hfr_tar_padded(chain->data_size);
}

static void follow_member(struct header_chain *chain, const struct hfr_tar_record *header)
{
    size_t length;
    if (hfr_tar_pax_find(chain->attributes, chain->attributes_size, "path", &length))
        chain->has_long_names |= length > HFR_TAR_NAME_SIZE;
    if (!hfr_tar_pax_size(chain->attributes, chain->attributes_size, &chain->data_size))
        chain->data_size = hfr_tar_header_size(header);
    chain->attributes_size = chain->attributes_wanted = 0;

    chain->in_headers = chain->in_map = hfr_tar_header_has_map(header);
    if (!chain->in_map)
        begin_data(chain);
}

enum chain_step header_chain_feed(struct header_chain *chain, const struct hfr_tar_record *record,
                                  uint64_t offset, bool ignore_zeros)
{
    if (chain->state == CHAIN_ENDED && !hfr_tar_record_is_zero(record))
        return CHAIN_BREAKS;
    if (chain->state != CHAIN_OPEN)
        return CHAIN_WAITS;
    if (offset < chain->next) {
        if (chain->attributes_size < chain->attributes_wanted) {
            memcpy(chain->attributes + chain->attributes_size, record, sizeof *record);
            chain->attributes_size += sizeof *record;
        }
        return CHAIN_WAITS;
    }

    if (!chain->in_map && !hfr_tar_record_is_header(record)) {
        if (!hfr_tar_record_is_zero(record))
            return CHAIN_BREAKS;
        if (ignore_zeros)
            chain->next += HFR_TAR_RECORD_SIZE;
        else
            chain->state = CHAIN_ENDED;
        return CHAIN_WAITS;
    }

    chain->next += HFR_TAR_RECORD_SIZE;
    if (chain->in_map) {
        if (!hfr_tar_map_goes_on(record))
            begin_data(chain);
    } else if (hfr_tar_header_is_extension(record)) {
        follow_extension(chain, record);
    } else {
        follow_member(chain, record);
    }
    return CHAIN_FOLLOWS;
}

void header_chain_feed_gap(struct header_chain *chain, uint64_t end, bool size_known)
{
    if (chain->state == CHAIN_OPEN && (chain->next < end || chain->in_headers || !size_known)) {
        chain->state = CHAIN_CUT;
        chain->next = end;
    }
}
