/* Walks a tar from header to header, and passes over the members' data. Bytes can be pushed to it,
 * as they are written, or it can pull them from a source that can seek. */
#ifndef HFR_TAR_WALKER_H
#define HFR_TAR_WALKER_H

#include "tar/member.h"

enum hfr_tar_step {
    HFR_TAR_MORE,    /* the bytes given are used up */
    HFR_TAR_MEMBER,  /* `member` and `headers` hold the next member */
    HFR_TAR_END,     /* the end marker */
    HFR_TAR_FOREIGN, /* not a header that hfr_member_parse() takes */
    HFR_TAR_NO_MEMORY,
    HFR_TAR_UNREADABLE /* the source has failed */
};

struct hfr_tar_walker {
    uint64_t position; /* of the next byte that it needs */
    uint8_t *headers;
    size_t gathered; /* bytes in `headers` */
    size_t wanted;   /* bytes up to the end of the next header record */
    size_t capacity;
    struct hfr_member member;
};

/* Lends the bytes at `position` until the next call: none at the end. False after a failure. */
typedef bool hfr_tar_lend_fn(void *context, uint64_t position, const void **data, size_t *size);

/* Starts at position 0. NULL when memory runs out. */
struct hfr_tar_walker *hfr_tar_walker_new(void);
void hfr_tar_walker_free(struct hfr_tar_walker *walker);
/* Makes it expect a member at `position`. Only this may follow a step other than the first two. */
void hfr_tar_walker_move(struct hfr_tar_walker *walker, uint64_t position);

/* `data` has the tar's bytes from `start` on, which must not be past the walker's position. Push
 * the same bytes again until they are used up. */
enum hfr_tar_step hfr_tar_walker_push(struct hfr_tar_walker *walker, uint64_t start,
                                      const void *data, size_t size);
/* Never gives HFR_TAR_MORE. The end of the source between two members counts as an end marker. */
enum hfr_tar_step hfr_tar_walker_pull(struct hfr_tar_walker *walker, hfr_tar_lend_fn *lend,
                                      void *context);

#endif
