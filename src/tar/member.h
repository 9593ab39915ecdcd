/* What the index knows of a tar's member, and how that follows from its headers.
 *
 * An index must tell what libarchive would. So the parser takes only headers that all readers agree
 * on, and a tar with any others gets no index. */
#ifndef HFR_TAR_MEMBER_H
#define HFR_TAR_MEMBER_H

#include "tar/record.h"

enum {
    HFR_MEMBER_NAME_MAX = 65535, /* also of a link's target */
    HFR_MEMBER_OWNER_MAX = 255,
    HFR_MEMBER_MODE_MAX = 07777,
};

/* The digit of a tar header's type. */
enum hfr_member_type {
    HFR_MEMBER_FILE,
    HFR_MEMBER_HARD_LINK,
    HFR_MEMBER_SYMLINK,
    HFR_MEMBER_CHARACTER_DEVICE,
    HFR_MEMBER_BLOCK_DEVICE,
    HFR_MEMBER_DIRECTORY,
    HFR_MEMBER_FIFO,
    HFR_MEMBER_TYPE_COUNT
};

struct hfr_member_owner {
    uint64_t uid;
    uint64_t gid;
    char user[HFR_MEMBER_OWNER_MAX + 1];
    char group[HFR_MEMBER_OWNER_MAX + 1];
};

/* Names are the stored bytes, in no particular character set. */
struct hfr_member {
    uint64_t position; /* of its first header in the tar */
    size_t headers_size;
    uint64_t data_size; /* as stored, without padding */
    enum hfr_member_type type;

    /* Whether these, with the type and data_size, are all that a long listing shows. They are not
     * for a device, a sparse file or a member with an ACL, and then have no meaning. */
    bool has_details;
    unsigned mode;
    uint64_t mtime; /* in whole seconds */
    struct hfr_member_owner owner;

    size_t name_length;
    char name[HFR_MEMBER_NAME_MAX + 1];
    char target[HFR_MEMBER_NAME_MAX + 1]; /* empty unless it is a link */
};

static inline bool hfr_member_is_link(const struct hfr_member *member)
{
    return member->type == HFR_MEMBER_HARD_LINK || member->type == HFR_MEMBER_SYMLINK;
}

/* Where the next member begins. */
static inline uint64_t hfr_member_end(const struct hfr_member *member)
{
    return member->position + member->headers_size + hfr_tar_padded(member->data_size);
}

/* Whether a hufar file of this size could hold the member. A few bytes of a crafted index can stand
 * for a long name, and for any number of records. Stopping at the first one that is not plausible
 * keeps the work within what decoding the file might take. */
bool hfr_member_is_plausible(const struct hfr_member *member, uint64_t file_size);

/* `headers` has the member's headers_size bytes: any extensions with their data, and then its own
 * header. Fills in the fields after that one. False if the headers are not of the kind taken. */
bool hfr_member_parse(struct hfr_member *member, const uint8_t *headers);

bool hfr_member_owners_equal(const struct hfr_member_owner *a, const struct hfr_member_owner *b);
/* Whether the index's record tells nothing but the truth about the parsed member. */
bool hfr_member_agrees(const struct hfr_member *listed, const struct hfr_member *parsed);

#endif
