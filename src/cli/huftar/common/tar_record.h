/* Just enough of the tar format to find headers; libarchive does the real parsing. A tar is a
 * series of 512-byte records. Each member has a header record, perhaps preceded by extension
 * headers with data of their own, and then its data, padded to a whole record. */
#ifndef HUFTAR_COMMON_TAR_RECORD_H
#define HUFTAR_COMMON_TAR_RECORD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    TAR_RECORD_SIZE = 512,
    TAR_NAME_SIZE = 100,
    TAR_END_MARKER_SIZE = 2 * TAR_RECORD_SIZE,   /* of zeros */
    TAR_USUAL_BLOCK_SIZE = 20 * TAR_RECORD_SIZE, /* most tars pad their output to a multiple */
    /* All of one member's headers. libarchive allows 1 MiB for each kind of extension. */
    TAR_HEADERS_MAX = 8 * 1024 * 1024
};

/* A record, with the fields it has if it is a header. */
struct tar_record {
    char name[TAR_NAME_SIZE];
    char mode_and_owner[24];
    char size[12];
    char time[12];
    char checksum[8];
    char type;
    char link[TAR_NAME_SIZE];
    char magic[8];
    char owner_and_device[80];
    char prefix[155];
    char unused[12];
};

_Static_assert(sizeof(struct tar_record) == TAR_RECORD_SIZE, "a record has no padding");

static inline uint64_t tar_padded(uint64_t size)
{
    return (size + TAR_RECORD_SIZE - 1) / TAR_RECORD_SIZE * TAR_RECORD_SIZE;
}

bool tar_record_is_zero(const struct tar_record *record);
bool tar_record_is_header(const struct tar_record *record);

/* The rest are for headers. */

/* The bytes of data that follow, without their padding. */
uint64_t tar_header_size(const struct tar_record *header);
/* Whether its data says more about the next header: a long name, or pax attributes. */
bool tar_header_is_extension(const struct tar_record *header);
/* Whether its data is pax attributes for the next header. */
bool tar_header_has_attributes(const struct tar_record *header);
/* Whether it is GNU tar's volume label, which libarchive passes over. */
bool tar_header_is_label(const struct tar_record *header);
/* Whether the name is split between `prefix` and `name`. */
bool tar_header_has_prefix(const struct tar_record *header);
/* GNU's old sparse members: whether a record of the map follows a header, or such a record. */
bool tar_header_has_map(const struct tar_record *header);
bool tar_map_goes_on(const struct tar_record *map);

/* The value of `key` among pax attributes and its *length, or NULL. */
const char *tar_pax_find(const char *attributes, size_t size, const char *key, size_t *length);
/* The value of the attribute "size", if there is one. */
bool tar_pax_size(const char *attributes, size_t size, uint64_t *value);

#endif
