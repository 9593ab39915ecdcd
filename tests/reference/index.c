/* "The member index". */
#include "reference/reference.h"

#include <string.h>

enum type { FILE_TYPE, HARD_LINK, SYMBOLIC_LINK, LAST_TYPE = 6 };
enum flag { HEADERS = 8, NO_DETAILS = 16, MODE = 32, OWNER = 64, TIME = 128 };
enum { TAR_RECORD = 512, HEADER_RECORDS_MAX = 16384, MODE_MAX = 4095 };

#define NUMBER_LIMIT ((uint64_t)1 << 60)

/* Appends a string to the first `size` bytes of `text`. */
static void take_string(struct input *input, char *text, size_t size, size_t most, const char *rule)
{
    while ((text[size] = (char)*take_bytes(input, 1)) != '\0')
        must(++size <= most, rule);
}

static void take_names(struct input *input, struct record *record)
{
    const uint64_t shared = take_varint(input);
    must(shared <= strlen(record->name), "a name shares no more than the previous one has");
    take_string(input, record->name, shared, MEMBER_NAME_MAX, "a name has at most 65,535 bytes");
    must(*record->name, "a name is not empty");

    *record->target = '\0';
    if (record->type == HARD_LINK || record->type == SYMBOLIC_LINK) {
        take_string(input, record->target, 0, MEMBER_NAME_MAX, "a target has at most 65,535 bytes");
        must(*record->target, "a target is not empty");
    }
}

static void take_details(struct input *input, unsigned flags, struct record *record)
{
    record->has_details = !(flags & NO_DETAILS);
    must(record->has_details || !(flags & (MODE | OWNER | TIME)), "flag 16 excludes the details");
    if (flags & MODE) {
        record->mode = take_varint(input);
        must(record->mode <= MODE_MAX, "a mode is at most 4,095");
    }
    if (flags & OWNER) {
        const char *rule = "an owner's name has at most 255 bytes";
        record->user = take_varint(input);
        record->group = take_varint(input);
        must(record->user < NUMBER_LIMIT && record->group < NUMBER_LIMIT,
             "an owner's numbers are below 2^60");
        take_string(input, record->user_name, 0, OWNER_NAME_MAX, rule);
        take_string(input, record->group_name, 0, OWNER_NAME_MAX, rule);
    }
    if (flags & TIME) {
        const uint64_t v = take_varint(input);
        must(v % 2 == 0 || (v + 1) / 2 <= record->time, "a time is not negative");
        record->time = v % 2 == 0 ? record->time + v / 2 : record->time - (v + 1) / 2;
        must(record->time < NUMBER_LIMIT, "a time is below 2^60");
    }
}

static uint64_t end_of(const struct record *record)
{
    return record->position + record->header_size +
           (record->size + TAR_RECORD - 1) / TAR_RECORD * TAR_RECORD;
}

/* Turns the previous record into the next. */
static void take_record(struct input *input, struct record *record)
{
    record->position = end_of(record);
    const unsigned flags = *take_bytes(input, 1);
    record->type = flags % 8;
    must(record->type <= LAST_TYPE, "a type is 0 to 6");
    take_names(input, record);

    const uint64_t count = flags & HEADERS ? take_varint(input) : record->header_size / TAR_RECORD;
    must(count >= 1 && count <= HEADER_RECORDS_MAX, "headers have 1 to 16,384 records");
    record->header_size = count * TAR_RECORD;
    record->size = record->type == FILE_TYPE ? take_varint(input) : 0;
    must(end_of(record) < NUMBER_LIMIT, "a member's end is below 2^60");
    take_details(input, flags, record);
}

static uint8_t page[PAGE_MAX];

static int add_to_page(void *context, const void *data, size_t size)
{
    struct input *content = context;
    must(size <= PAGE_MAX - content->left, "a page has at most 1 MiB");
    memcpy(page + content->left, data, size);
    content->left += size;
    return 0;
}

bool decode_index(struct input data, void (*visit)(void *context, const struct record *record),
                  void *context)
{
    data.overrun = "an index is one or more whole pages";
    if (data.left < 5 || memcmp(take_bytes(&data, 5), "\x89HUI\x01", 5) != 0)
        return false;

    static struct record record;
    memset(&record, 0, sizeof record);
    do {
        struct input content = {page, 0, "a page is one or more whole records"};
        const size_t size = take_integer(&data, 4);
        decode_file(&(struct file){take_bytes(&data, size), size, NULL, add_to_page, &content});
        do {
            take_record(&content, &record);
            visit(context, &record);
        } while (content.left > 0);
    } while (data.left > 0);
    return true;
}
