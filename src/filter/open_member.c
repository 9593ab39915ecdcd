#include "filter/open_member.h"

#include "tar/find.h"
#include "tar/index_load.h"

#include <errno.h>

static bool lend(void *context, uint64_t position, const void **data, size_t *size)
{
    struct hfr_reader *reader = context;
    if (position >= reader->position || reader->position - position > reader->last.size) {
        hfr_reader_seek(reader, position);
        if (hfr_reader_read(reader) != ARCHIVE_OK)
            return false;
    }
    *size = (size_t)(reader->position - position);
    *data = *size > 0 ? reader->last.data + reader->last.size - *size : NULL;
    return true;
}

/* Leaves *index NULL if there is none, or it is damaged. */
static int load_index(struct hfr_reader *reader, struct hfr_index_reader **index)
{
    const hufar_status status = hfr_index_load(index, reader->decoder, reader->feed.size);
    reader->must_restart = status == HUFAR_ERROR_DAMAGED;
    if (status == HUFAR_OK || reader->must_restart)
        return ARCHIVE_OK;
    if (status == HUFAR_ERROR_MEMORY)
        return hfr_failure_out_of_memory(reader->feed.failure);
    return hfr_failure_from_codec(reader->feed.failure, status,
                                  hufar_decoder_error(reader->decoder));
}

int hfr_open_member(struct hfr_reader *reader, const char *name)
{
    struct hfr_failure *failure = reader->feed.failure;
    struct hfr_index_reader *index = NULL;
    if (!reader->feed.can_seek)
        return hfr_failure_set(failure, ESPIPE, "cannot open at a member: the input cannot seek");
    if (reader->is_hufar && load_index(reader, &index) != ARCHIVE_OK)
        return ARCHIVE_FATAL;

    const enum hfr_tar_step step =
        hfr_tar_find(&reader->origin, name, index, reader->feed.size, lend, reader);
    hfr_index_reader_free(index);
    switch (step) {
    case HFR_TAR_MEMBER:
        hfr_reader_seek(reader, reader->origin);
        return ARCHIVE_OK;
    case HFR_TAR_END:
        return hfr_failure_set(failure, ENOENT, "'%s' is not in the archive", name);
    case HFR_TAR_NO_MEMORY:
        return hfr_failure_out_of_memory(failure);
    default: /* a failure to read is recorded already, and stays */
        return hfr_failure_set(failure, EILSEQ,
                               "cannot open at a member: the archive is not a regular tar");
    }
}
