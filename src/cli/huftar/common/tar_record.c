#include "cli/huftar/common/tar_record.h"

#include <string.h>

/* Where GNU's sparse headers and map records say that another map record follows. */
enum { HEADER_MAP_FLAG = 482, MAP_MAP_FLAG = 504 };

/* Larger sizes are cut down to this, so that sums of them cannot overflow. */
static const uint64_t size_limit = UINT64_C(1) << 60;

/* Returns how many characters were digits. */
static size_t read_digits(const char *text, size_t size, unsigned base, uint64_t *value)
{
    size_t count = 0;
    for (*value = 0; count < size && (unsigned)(text[count] - '0') < base; count++) {
        *value = *value * base + (unsigned)(text[count] - '0');
        if (*value > size_limit)
            *value = size_limit;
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

bool tar_record_is_zero(const struct tar_record *record)
{
    static const struct tar_record zero;
    return memcmp(record, &zero, sizeof zero) == 0;
}

bool tar_record_is_header(const struct tar_record *record)
{
    uint64_t stated;
    if (!read_octal(record->checksum, sizeof record->checksum, &stated))
        return false;

    struct tar_record blanked = *record;
    memset(blanked.checksum, ' ', sizeof blanked.checksum);
    const unsigned char *bytes = (const unsigned char *)&blanked;
    uint64_t sum = 0;
    for (size_t i = 0; i < sizeof blanked; i++)
        sum += bytes[i];
    return sum == stated;
}

uint64_t tar_header_size(const struct tar_record *header)
{
    uint64_t size = 0;
    if (header->type >= '1' && header->type <= '6') /* links, devices, directories and FIFOs */
        return 0;
    if (!(header->size[0] & 0x80))
        return read_octal(header->size, sizeof header->size, &size) ? size : 0;
    for (size_t i = 1; i < sizeof header->size; i++)
        size = size >= size_limit >> 8 ? size_limit : size << 8 | (unsigned char)header->size[i];
    return size;
}

bool tar_header_is_extension(const struct tar_record *header)
{
    return header->type != '\0' && strchr("xXgLK", header->type);
}

bool tar_header_has_attributes(const struct tar_record *header)
{
    return header->type == 'x' || header->type == 'X';
}

bool tar_header_is_label(const struct tar_record *header)
{
    return header->type == 'V';
}

bool tar_header_has_prefix(const struct tar_record *header)
{
    return memcmp(header->magic, "ustar", sizeof "ustar") == 0 && header->prefix[0] != '\0';
}

bool tar_header_has_map(const struct tar_record *header)
{
    return header->type == 'S' && ((const char *)header)[HEADER_MAP_FLAG] != 0;
}

bool tar_map_goes_on(const struct tar_record *map)
{
    return ((const char *)map)[MAP_MAP_FLAG] != 0;
}

/* Each attribute is "LENGTH KEY=VALUE\n", and LENGTH counts all of that. */
const char *tar_pax_find(const char *attributes, size_t size, const char *key, size_t *length)
{
    const size_t key_length = strlen(key);
    for (;;) {
        uint64_t total;
        const size_t key_at = read_digits(attributes, size, 10, &total) + 1;
        if (total <= key_at || total > size)
            return NULL;
        const size_t value_at = key_at + key_length + 1;
        if (value_at < total && memcmp(attributes + key_at, key, key_length) == 0 &&
            attributes[value_at - 1] == '=') {
            *length = (size_t)total - value_at - 1;
            return attributes + value_at;
        }
        attributes += total;
        size -= (size_t)total;
    }
}

bool tar_pax_size(const char *attributes, size_t size, uint64_t *value)
{
    size_t length;
    const char *text = tar_pax_find(attributes, size, "size", &length);
    return text && read_digits(text, length, 10, value) == length;
}
