#include "tar/index_reader.h"

#include "base/endian.h"
#include "base/varint.h"
#include "tar/index_layout.h"

#include <stdlib.h>
#include <string.h>

struct bytes {
    const uint8_t *next;
    const uint8_t *end;
};

struct hfr_index_reader {
    const uint8_t *first_page;
    struct bytes pages;   /* those not yet decoded */
    struct bytes records; /* the rest of `page` */
    struct hfr_member member;
    uint8_t page[HFR_INDEX_PAGE_MAX];
};

hufar_status hfr_index_reader_new(struct hfr_index_reader **reader, const void *data, size_t size)
{
    *reader = NULL;
    if (size < HFR_INDEX_TAG_SIZE || memcmp(data, HFR_INDEX_TAG, HFR_INDEX_TAG_SIZE) != 0)
        return HUFAR_OK;
    *reader = malloc(sizeof **reader);
    if (!*reader)
        return HUFAR_ERROR_MEMORY;
    (*reader)->first_page = (const uint8_t *)data + HFR_INDEX_TAG_SIZE;
    (*reader)->pages.end = (const uint8_t *)data + size;
    hfr_index_reader_rewind(*reader);
    return HUFAR_OK;
}

void hfr_index_reader_free(struct hfr_index_reader *reader)
{
    free(reader);
}

void hfr_index_reader_rewind(struct hfr_index_reader *reader)
{
    reader->pages.next = reader->first_page;
    reader->records = (struct bytes){reader->page, reader->page};
    memset(&reader->member, 0, offsetof(struct hfr_member, name));
}

static hufar_status read_page(struct hfr_index_reader *reader)
{
    struct bytes *pages = &reader->pages;
    if (pages->end - pages->next < HFR_INDEX_PAGE_HEADER_SIZE)
        return HUFAR_ERROR_DAMAGED;
    const size_t stream_size = (size_t)hfr_load(pages->next, HFR_INDEX_PAGE_HEADER_SIZE);
    const uint8_t *stream = pages->next + HFR_INDEX_PAGE_HEADER_SIZE;
    if (stream_size > (size_t)(pages->end - stream))
        return HUFAR_ERROR_DAMAGED;

    size_t size = 0;
    const hufar_status status =
        hufar_decompress(reader->page, sizeof reader->page, &size, stream, stream_size, NULL);
    pages->next = stream + stream_size;
    reader->records = (struct bytes){reader->page, reader->page + size};
    return size > 0 || status == HUFAR_ERROR_MEMORY ? status : HUFAR_ERROR_DAMAGED;
}

static bool get_number(struct bytes *record, uint64_t *value, uint64_t highest)
{
    return hfr_read_varint(value, &record->next, record->end) && *value <= highest;
}

/* Copies a string with its NUL to text + *length, and adds its length to that. */
static bool get_string(struct bytes *record, char *text, size_t *length, size_t length_max)
{
    const uint8_t *nul = memchr(record->next, '\0', (size_t)(record->end - record->next));
    const size_t added = nul ? (size_t)(nul - record->next) : 0;
    if (!nul || added > length_max - *length)
        return false;
    memcpy(text + *length, record->next, added + 1);
    *length += added;
    record->next = nul + 1;
    return true;
}

static bool get_names(struct bytes *record, struct hfr_member *member)
{
    uint64_t shared = 0;
    size_t target_length = 0;
    if (!get_number(record, &shared, member->name_length))
        return false;
    member->name_length = (size_t)shared;
    member->target[0] = '\0';
    return get_string(record, member->name, &member->name_length, HFR_MEMBER_NAME_MAX) &&
           member->name_length > 0 &&
           (!hfr_member_is_link(member) ||
            (get_string(record, member->target, &target_length, HFR_MEMBER_NAME_MAX) &&
             target_length > 0));
}

static bool get_sizes(struct bytes *record, unsigned flags, struct hfr_member *member)
{
    uint64_t records = member->headers_size / HFR_TAR_RECORD_SIZE;
    if ((flags & HFR_INDEX_NEW_HEADERS_SIZE) &&
        !get_number(record, &records, HFR_TAR_HEADERS_MAX / HFR_TAR_RECORD_SIZE))
        return false;
    member->headers_size = (size_t)records * HFR_TAR_RECORD_SIZE;
    member->data_size = 0;
    return records > 0 &&
           (member->type != HFR_MEMBER_FILE ||
            get_number(record, &member->data_size, HFR_TAR_NUMBER_MAX - 1)) &&
           hfr_member_end(member) < HFR_TAR_NUMBER_MAX;
}

static bool get_owner(struct bytes *record, struct hfr_member_owner *owner)
{
    return get_number(record, &owner->uid, HFR_TAR_NUMBER_MAX - 1) &&
           get_number(record, &owner->gid, HFR_TAR_NUMBER_MAX - 1) &&
           get_string(record, owner->user, &(size_t){0}, HFR_MEMBER_OWNER_MAX) &&
           get_string(record, owner->group, &(size_t){0}, HFR_MEMBER_OWNER_MAX);
}

static bool get_mtime(struct bytes *record, uint64_t *mtime)
{
    uint64_t step = 0;
    if (!hfr_read_varint(&step, &record->next, record->end))
        return false;
    *mtime = step % 2 == 0 ? *mtime + step / 2 : *mtime - step / 2 - 1;
    return *mtime < HFR_TAR_NUMBER_MAX; /* a time below 0 wraps to above this */
}

static bool get_details(struct bytes *record, unsigned flags, struct hfr_member *member)
{
    member->has_details = !(flags & HFR_INDEX_NO_DETAILS);
    if (!member->has_details)
        return !(flags & (HFR_INDEX_NEW_MODE | HFR_INDEX_NEW_OWNER | HFR_INDEX_NEW_MTIME));

    uint64_t mode = member->mode;
    if ((flags & HFR_INDEX_NEW_MODE) && !get_number(record, &mode, HFR_MEMBER_MODE_MAX))
        return false;
    member->mode = (unsigned)mode;
    return (!(flags & HFR_INDEX_NEW_OWNER) || get_owner(record, &member->owner)) &&
           (!(flags & HFR_INDEX_NEW_MTIME) || get_mtime(record, &member->mtime));
}

static bool get_record(struct bytes *record, struct hfr_member *member)
{
    const unsigned flags = *record->next++;
    const unsigned type = flags & HFR_INDEX_TYPE_MASK;
    if (type >= HFR_MEMBER_TYPE_COUNT)
        return false;
    member->position = hfr_member_end(member);
    member->type = (enum hfr_member_type)type;
    return get_names(record, member) && get_sizes(record, flags, member) &&
           get_details(record, flags, member);
}

hufar_status hfr_index_reader_next(struct hfr_index_reader *reader,
                                   const struct hfr_member **member)
{
    *member = NULL;
    if (reader->records.next == reader->records.end) {
        if (reader->pages.next == reader->pages.end && reader->pages.next != reader->first_page)
            return HUFAR_OK;
        const hufar_status status = read_page(reader);
        if (status != HUFAR_OK)
            return status;
    }
    if (!get_record(&reader->records, &reader->member))
        return HUFAR_ERROR_DAMAGED;
    *member = &reader->member;
    return HUFAR_OK;
}
