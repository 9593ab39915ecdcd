#include "tar/index_writer.h"

#include "base/endian.h"
#include "base/util.h"
#include "base/varint.h"
#include "tar/index_layout.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    TAR_SIZE_MIN = 4 * 1024 * 1024, /* a smaller tar has a block or two, and is read at once */
    PAGE_SIZE_GOAL = 256 * 1024,    /* a reader's page stays in cache; larger ones gain little */
    CAPACITY_MIN = 64 * 1024,
    RECORD_SIZE_MAX = 2 * HFR_MEMBER_NAME_MAX + 1024,
};

_Static_assert(PAGE_SIZE_GOAL + RECORD_SIZE_MAX <= HFR_INDEX_PAGE_MAX, "a page is in its limit");

struct hfr_index_writer {
    struct hfr_tar_walker *walker;
    enum hfr_tar_step state; /* HFR_TAR_MORE until the tar ends or the index is given up */
    uint64_t tar_size;

    /* It takes its buffers at the first record. Later, the archive's own encoder may have used all
     * the memory there is for its threads. */
    hufar_encoder *page_encoder;
    size_t page_size; /* the records given to it */
    size_t page_at;   /* in the index */

    uint8_t *index;
    size_t size;
    size_t capacity;

    struct hfr_member last; /* what the next record may leave out */
    uint8_t record[RECORD_SIZE_MAX];
};

/* A hufar_write_fn. */
static int append(void *context, const void *data, size_t size)
{
    struct hfr_index_writer *writer = context;
    if (writer->capacity - writer->size < size) {
        const size_t capacity = hfr_max(CAPACITY_MIN, (writer->size + size) / 2 * 3);
        uint8_t *index = realloc(writer->index, capacity);
        if (!index)
            return ENOMEM;
        writer->index = index;
        writer->capacity = capacity;
    }
    memcpy(writer->index + writer->size, data, size);
    writer->size += size;
    return 0;
}

static hufar_encoder *new_page_encoder(void)
{
    hufar_options *options = hufar_options_new();
    if (!options)
        return NULL;
    hufar_options_set_huffman_only(options, false);
    hufar_options_set_stride(options, HUFAR_STRIDE_OFF);
    hufar_encoder *encoder = hufar_encoder_new(options);
    hufar_options_free(options);
    return encoder;
}

struct hfr_index_writer *hfr_index_writer_new(void)
{
    struct hfr_index_writer *writer = calloc(1, sizeof *writer);
    if (writer && (writer->walker = hfr_tar_walker_new()) &&
        (writer->page_encoder = new_page_encoder()) &&
        append(writer, HFR_INDEX_TAG, HFR_INDEX_TAG_SIZE) == 0)
        return writer;
    hfr_index_writer_free(writer);
    return NULL;
}

void hfr_index_writer_free(struct hfr_index_writer *writer)
{
    if (!writer)
        return;
    hfr_tar_walker_free(writer->walker);
    hufar_encoder_free(writer->page_encoder);
    free(writer->index);
    free(writer);
}

static bool begin_page(struct hfr_index_writer *writer)
{
    static const uint8_t header[HFR_INDEX_PAGE_HEADER_SIZE];
    writer->page_at = writer->size;
    hufar_encoder_start(writer->page_encoder, append, writer);
    return append(writer, header, sizeof header) == 0;
}

static void finish_page(struct hfr_index_writer *writer)
{
    if (hufar_encoder_finish(writer->page_encoder) != HUFAR_OK)
        writer->state = HFR_TAR_NO_MEMORY;
    else if (writer->size > HUFAR_APPENDIX_MAX)
        writer->state = HFR_TAR_FOREIGN; /* given up, as for a header that is not understood */
    hfr_store(writer->index + writer->page_at,
              writer->size - writer->page_at - HFR_INDEX_PAGE_HEADER_SIZE,
              HFR_INDEX_PAGE_HEADER_SIZE);
    writer->page_size = 0;
}

static uint8_t *put_string(uint8_t *next, const char *text)
{
    const size_t size = strlen(text) + 1;
    memcpy(next, text, size);
    return next + size;
}

static uint8_t *put_name(uint8_t *next, const struct hfr_member *member, struct hfr_member *last)
{
    size_t shared = 0;
    while (shared < member->name_length && member->name[shared] == last->name[shared])
        shared++;
    memcpy(last->name + shared, member->name + shared, member->name_length - shared + 1);
    return put_string(hfr_write_varint(next, shared), member->name + shared);
}

static uint8_t *put_details(uint8_t *next, uint8_t *flags, const struct hfr_member *member,
                            struct hfr_member *last)
{
    const struct hfr_member_owner *owner = &member->owner;
    if (member->mode != last->mode) {
        *flags |= HFR_INDEX_NEW_MODE;
        next = hfr_write_varint(next, member->mode);
        last->mode = member->mode;
    }
    if (!hfr_member_owners_equal(owner, &last->owner)) {
        *flags |= HFR_INDEX_NEW_OWNER;
        next = hfr_write_varint(hfr_write_varint(next, owner->uid), owner->gid);
        next = put_string(put_string(next, owner->user), owner->group);
        last->owner = *owner;
    }
    if (member->mtime != last->mtime) {
        *flags |= HFR_INDEX_NEW_MTIME;
        next = hfr_write_varint(next, member->mtime > last->mtime
                                          ? 2 * (member->mtime - last->mtime)
                                          : 2 * (last->mtime - member->mtime) - 1);
        last->mtime = member->mtime;
    }
    return next;
}

static uint8_t *put_record(uint8_t *record, const struct hfr_member *member,
                           struct hfr_member *last)
{
    uint8_t *const flags = record;
    *flags = (uint8_t)member->type;
    uint8_t *next = put_name(flags + 1, member, last);
    if (hfr_member_is_link(member))
        next = put_string(next, member->target);
    if (member->headers_size != last->headers_size) {
        *flags |= HFR_INDEX_NEW_HEADERS_SIZE;
        next = hfr_write_varint(next, member->headers_size / HFR_TAR_RECORD_SIZE);
        last->headers_size = member->headers_size;
    }
    if (member->type == HFR_MEMBER_FILE)
        next = hfr_write_varint(next, member->data_size);
    if (member->has_details)
        next = put_details(next, flags, member, last);
    else
        *flags |= HFR_INDEX_NO_DETAILS;
    return next;
}

static void add_member(struct hfr_index_writer *writer, const struct hfr_member *member)
{
    const size_t size =
        (size_t)(put_record(writer->record, member, &writer->last) - writer->record);
    if ((writer->page_size == 0 && !begin_page(writer)) ||
        hufar_encoder_write(writer->page_encoder, writer->record, size) != HUFAR_OK) {
        writer->state = HFR_TAR_NO_MEMORY;
        return;
    }
    writer->page_size += size;
    if (writer->page_size >= PAGE_SIZE_GOAL)
        finish_page(writer);
}

/* Returns whether the walker can take another step in the same bytes. */
static bool take_step(struct hfr_index_writer *writer, enum hfr_tar_step step)
{
    if (step == HFR_TAR_MEMBER)
        add_member(writer, &writer->walker->member);
    else
        writer->state = step;
    return step == HFR_TAR_MEMBER && writer->state == HFR_TAR_MORE;
}

hufar_status hfr_index_writer_pull(struct hfr_index_writer *writer, hfr_tar_lend_fn *lend,
                                   void *context, uint64_t size)
{
    while (writer->walker->position < size &&
           take_step(writer, hfr_tar_walker_pull(writer->walker, lend, context)))
        continue;
    if (writer->state == HFR_TAR_UNREADABLE)
        return HUFAR_ERROR_IO;
    if (writer->state == HFR_TAR_NO_MEMORY)
        return HUFAR_ERROR_MEMORY;
    if (writer->state == HFR_TAR_END || writer->walker->position != size)
        writer->state = HFR_TAR_FOREIGN; /* joined tars: the new members follow an end marker */
    writer->tar_size = size;
    return HUFAR_OK;
}

hufar_status hfr_index_writer_write(struct hfr_index_writer *writer, hufar_encoder *encoder,
                                    const void *data, size_t size)
{
    if (writer) {
        while (writer->state == HFR_TAR_MORE &&
               take_step(writer, hfr_tar_walker_push(writer->walker, writer->tar_size, data, size)))
            continue;
        writer->tar_size += size;
        if (writer->state == HFR_TAR_NO_MEMORY)
            return HUFAR_ERROR_MEMORY;
    }
    return hufar_encoder_write(encoder, data, size);
}

static bool is_due(const struct hfr_index_writer *writer)
{
    return writer && writer->state == HFR_TAR_END && writer->tar_size >= TAR_SIZE_MIN;
}

hufar_status hfr_index_writer_finish(struct hfr_index_writer *writer, hufar_encoder *encoder)
{
    if (is_due(writer) && writer->page_size > 0)
        finish_page(writer);
    if (writer && writer->state == HFR_TAR_NO_MEMORY)
        return HUFAR_ERROR_MEMORY;
    return is_due(writer) && writer->size > HFR_INDEX_TAG_SIZE
               ? hufar_encoder_finish_with_appendix(encoder, writer->index, writer->size)
               : hufar_encoder_finish(encoder);
}
