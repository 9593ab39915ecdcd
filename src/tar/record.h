/* Just enough of the tar format to find and index headers; libarchive does the real parsing. A tar
 * is a series of 512-byte records. Each member has a header record, perhaps preceded by extension
 * headers with data of their own, and then its data, padded to a whole record. */
#ifndef HFR_TAR_RECORD_H
#define HFR_TAR_RECORD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    HFR_TAR_RECORD_SIZE = 512,
    HFR_TAR_NAME_SIZE = 100,
    HFR_TAR_END_MARKER_SIZE = 2 * HFR_TAR_RECORD_SIZE, /* of zeros */
    HFR_TAR_USUAL_BLOCK_SIZE =
        20 * HFR_TAR_RECORD_SIZE, /* most tars pad their output to a multiple */
    /* All of one member's headers. libarchive allows 1 MiB for each kind of extension. */
    HFR_TAR_HEADERS_MAX = 8 * 1024 * 1024
};

/* Larger numbers are cut down to this, so that sums of them cannot overflow. */
#define HFR_TAR_NUMBER_MAX (UINT64_C(1) << 60)

/* A record, with the fields it has if it is a header. */
struct hfr_tar_record {
    char name[HFR_TAR_NAME_SIZE];
    char mode[8];
    char uid[8];
    char gid[8];
    char size[12];
    char time[12];
    char checksum[8];
    char type;
    char link[HFR_TAR_NAME_SIZE];
    char magic[8];
    char user[32];
    char group[32];
    char device[16];
    char prefix[155];
    char unused[12];
};

_Static_assert(sizeof(struct hfr_tar_record) == HFR_TAR_RECORD_SIZE, "a record has no padding");

static inline uint64_t hfr_tar_padded(uint64_t size)
{
    return (size + HFR_TAR_RECORD_SIZE - 1) / HFR_TAR_RECORD_SIZE * HFR_TAR_RECORD_SIZE;
}

bool hfr_tar_record_is_zero(const struct hfr_tar_record *record);
bool hfr_tar_record_is_header(const struct hfr_tar_record *record);

/* The rest are for headers. */

/* Reads a numeric field, in octal or GNU's base 256. False if it is malformed or negative. */
bool hfr_tar_number(const char *field, size_t size, uint64_t *value);
/* The bytes of data that follow, without their padding. */
uint64_t hfr_tar_header_size(const struct hfr_tar_record *header);
/* Whether its data says more about the next header: a long name, or pax attributes. */
bool hfr_tar_header_is_extension(const struct hfr_tar_record *header);
/* Whether its data is pax attributes for the next header. */
bool hfr_tar_header_has_attributes(const struct hfr_tar_record *header);
/* Whether it is GNU tar's volume label, which libarchive passes over. */
bool hfr_tar_header_is_label(const struct hfr_tar_record *header);
/* Whether the name is split between `prefix` and `name`. */
bool hfr_tar_header_has_prefix(const struct hfr_tar_record *header);
/* GNU's old sparse members: whether a record of the map follows a header, or such a record. */
bool hfr_tar_header_has_map(const struct hfr_tar_record *header);
bool hfr_tar_map_goes_on(const struct hfr_tar_record *map);

/* Text that need not end in a NUL. */
struct hfr_tar_text {
    const char *data;
    size_t size;
};

/* Takes the first of the pax attributes in `rest`. False at their end, or if it is malformed. */
bool hfr_tar_pax_next(struct hfr_tar_text *rest, struct hfr_tar_text *key,
                      struct hfr_tar_text *value);
bool hfr_tar_text_is(struct hfr_tar_text text, const char *string);
/* False unless the text is one or more decimal digits. */
bool hfr_tar_decimal(struct hfr_tar_text text, uint64_t *value);
/* The value of `key` among pax attributes and its *length, or NULL. */
const char *hfr_tar_pax_find(const char *attributes, size_t size, const char *key, size_t *length);
/* The value of the attribute "size", if there is one. */
bool hfr_tar_pax_size(const char *attributes, size_t size, uint64_t *value);

#endif
