#include "tar/record.h"

#include <string.h>

/* Where GNU's sparse headers and map records say that another map record follows. */
enum { HEADER_MAP_FLAG = 482, MAP_MAP_FLAG = 504 };

enum { BASE_256 = 0x80 }; /* the first byte of a number that is too large for octal */

/* Returns how many characters were digits. */
static size_t read_digits(const char *text, size_t size, unsigned base, uint64_t *value)
{
    size_t count = 0;
    for (*value = 0; count < size && (unsigned)(text[count] - '0') < base; count++) {
        *value = *value * base + (unsigned)(text[count] - '0');
        if (*value > HFR_TAR_NUMBER_MAX)
            *value = HFR_TAR_NUMBER_MAX;
    }
    return count;
}

static bool read_octal(const char *field, size_t size, uint64_t *value)
{
    size_t at = 0;
    while (at < size && field[at] == ' ')
        at++;
    const size_t digits = read_digits(field + at, size - at, 8, value);
    at += digits;
    return digits > 0 && (at == size || field[at] == ' ' || field[at] == '\0');
}

bool hfr_tar_record_is_zero(const struct hfr_tar_record *record)
{
    static const struct hfr_tar_record zero;
    return memcmp(record, &zero, sizeof zero) == 0;
}

bool hfr_tar_record_is_header(const struct hfr_tar_record *record)
{
    uint64_t stated;
    if (!read_octal(record->checksum, sizeof record->checksum, &stated))
        return false;
    for (size_t i = 0; i < sizeof record->checksum; i++) /* libarchive looks past the number too */
        if (record->checksum[i] != '\0' && !strchr("01234567 ", record->checksum[i]))
            return false;

    /* The checksum's own field counts as spaces. */
    const unsigned char *bytes = (const unsigned char *)record;
    unsigned sum = 0;
    for (size_t i = 0; i < sizeof *record; i++)
        sum += bytes[i];
    for (size_t i = 0; i < sizeof record->checksum; i++)
        sum += (unsigned)' ' - (unsigned char)record->checksum[i];
    return sum == stated;
}

bool hfr_tar_number(const char *field, size_t size, uint64_t *value)
{
    if (!(field[0] & BASE_256))
        return read_octal(field, size, value);
    *value = 0;
    for (size_t i = 1; i < size; i++)
        *value = *value >= HFR_TAR_NUMBER_MAX >> 8 ? HFR_TAR_NUMBER_MAX
                                                   : *value << 8 | (unsigned char)field[i];
    return (unsigned char)field[0] == BASE_256;
}

uint64_t hfr_tar_header_size(const struct hfr_tar_record *header)
{
    uint64_t size = 0;
    if (header->type >= '1' && header->type <= '6') /* links, devices, directories and FIFOs */
        return 0;
    return hfr_tar_number(header->size, sizeof header->size, &size) ? size : 0;
}

bool hfr_tar_header_is_extension(const struct hfr_tar_record *header)
{
    return header->type != '\0' && strchr("xXgLK", header->type);
}

bool hfr_tar_header_has_attributes(const struct hfr_tar_record *header)
{
    return header->type == 'x' || header->type == 'X';
}

bool hfr_tar_header_is_label(const struct hfr_tar_record *header)
{
    return header->type == 'V';
}

bool hfr_tar_header_has_prefix(const struct hfr_tar_record *header)
{
    return memcmp(header->magic, "ustar", sizeof "ustar") == 0 && header->prefix[0] != '\0';
}

bool hfr_tar_header_has_map(const struct hfr_tar_record *header)
{
    return header->type == 'S' && ((const char *)header)[HEADER_MAP_FLAG] != 0;
}

bool hfr_tar_map_goes_on(const struct hfr_tar_record *map)
{
    return ((const char *)map)[MAP_MAP_FLAG] != 0;
}

/* Each attribute is "LENGTH KEY=VALUE\n", and LENGTH counts all of that. */
bool hfr_tar_pax_next(struct hfr_tar_text *rest, struct hfr_tar_text *key,
                      struct hfr_tar_text *value)
{
    uint64_t total;
    const size_t key_at = read_digits(rest->data, rest->size, 10, &total) + 1;
    if (total <= key_at || total > rest->size)
        return false;
    const char *start = rest->data + key_at;
    const char *last = rest->data + total - 1;
    const char *equals = memchr(start, '=', (size_t)(last - start));
    if (!equals)
        return false;
    *key = (struct hfr_tar_text){start, (size_t)(equals - start)};
    *value = (struct hfr_tar_text){equals + 1, (size_t)(last - equals - 1)};
    *rest = (struct hfr_tar_text){last + 1, rest->size - (size_t)total};
    return true;
}

bool hfr_tar_text_is(struct hfr_tar_text text, const char *string)
{
    return text.size == strlen(string) && memcmp(text.data, string, text.size) == 0;
}

bool hfr_tar_decimal(struct hfr_tar_text text, uint64_t *value)
{
    return text.size > 0 && read_digits(text.data, text.size, 10, value) == text.size;
}

const char *hfr_tar_pax_find(const char *attributes, size_t size, const char *key, size_t *length)
{
    struct hfr_tar_text rest = {attributes, size};
    for (struct hfr_tar_text found, value; hfr_tar_pax_next(&rest, &found, &value);) {
        if (hfr_tar_text_is(found, key)) {
            *length = value.size;
            return value.data;
        }
    }
    return NULL;
}

bool hfr_tar_pax_size(const char *attributes, size_t size, uint64_t *value)
{
    size_t length;
    const char *text = hfr_tar_pax_find(attributes, size, "size", &length);
    return text && read_digits(text, length, 10, value) == length;
}
