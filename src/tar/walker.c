#include "tar/walker.h"

#include "base/util.h"

#include <stdlib.h>
#include <string.h>

enum { EXTENSION_SIZE_MAX = 999999 }; /* libarchive ignores a longer attribute, and all after it */

struct hfr_tar_walker *hfr_tar_walker_new(void)
{
    /* Not calloc(): little of the room for names is ever touched. */
    struct hfr_tar_walker *walker = malloc(sizeof *walker);
    if (walker) {
        walker->headers = NULL;
        walker->capacity = 0;
        hfr_tar_walker_move(walker, 0);
    }
    return walker;
}

void hfr_tar_walker_free(struct hfr_tar_walker *walker)
{
    if (walker)
        free(walker->headers);
    free(walker);
}

void hfr_tar_walker_move(struct hfr_tar_walker *walker, uint64_t position)
{
    walker->position = position;
    walker->gathered = 0;
    walker->wanted = HFR_TAR_RECORD_SIZE;
}

static bool make_room(struct hfr_tar_walker *walker)
{
    if (walker->capacity >= walker->wanted)
        return true;
    uint8_t *headers = realloc(walker->headers, 2 * walker->wanted);
    if (!headers)
        return false;
    walker->headers = headers;
    walker->capacity = 2 * walker->wanted;
    return true;
}

/* Looks at the header record that has just been gathered. */
static enum hfr_tar_step examine(struct hfr_tar_walker *walker)
{
    const size_t at = walker->gathered - HFR_TAR_RECORD_SIZE;
    const struct hfr_tar_record *record = (const void *)(walker->headers + at);
    if (!hfr_tar_record_is_header(record))
        return at == 0 && hfr_tar_record_is_zero(record) ? HFR_TAR_END : HFR_TAR_FOREIGN;

    if (hfr_tar_header_is_extension(record)) {
        const uint64_t size = hfr_tar_header_size(record);
        if (size == 0 || size > EXTENSION_SIZE_MAX)
            return HFR_TAR_FOREIGN;
        walker->wanted += (size_t)hfr_tar_padded(size) + HFR_TAR_RECORD_SIZE;
        return walker->wanted <= HFR_TAR_HEADERS_MAX ? HFR_TAR_MORE : HFR_TAR_FOREIGN;
    }

    struct hfr_member *member = &walker->member;
    member->position = walker->position - walker->gathered;
    member->headers_size = walker->gathered;
    if (!hfr_member_parse(member, walker->headers))
        return HFR_TAR_FOREIGN;
    hfr_tar_walker_move(walker, hfr_member_end(member));
    return HFR_TAR_MEMBER;
}

enum hfr_tar_step hfr_tar_walker_push(struct hfr_tar_walker *walker, uint64_t start,
                                      const void *data, size_t size)
{
    enum hfr_tar_step step = HFR_TAR_MORE;
    while (step == HFR_TAR_MORE && walker->position - start < size) {
        if (!make_room(walker))
            return HFR_TAR_NO_MEMORY;
        const size_t skipped = (size_t)(walker->position - start);
        const size_t count = hfr_min(size - skipped, walker->wanted - walker->gathered);
        memcpy(walker->headers + walker->gathered, (const uint8_t *)data + skipped, count);
        walker->gathered += count;
        walker->position += count;
        if (walker->gathered == walker->wanted)
            step = examine(walker);
    }
    return step;
}

enum hfr_tar_step hfr_tar_walker_pull(struct hfr_tar_walker *walker, hfr_tar_lend_fn *lend,
                                      void *context)
{
    enum hfr_tar_step step = HFR_TAR_MORE;
    while (step == HFR_TAR_MORE) {
        const void *data = NULL;
        size_t size = 0;
        if (!lend(context, walker->position, &data, &size))
            return HFR_TAR_UNREADABLE;
        if (size == 0)
            return walker->gathered == 0 ? HFR_TAR_END : HFR_TAR_FOREIGN;
        step = hfr_tar_walker_push(walker, walker->position, data, size);
    }
    return step;
}
