/* The buffer that hufar_compress() fills. A chunk's place in it is known once the chunks before it
 * have theirs, so they take turns, on whichever thread has the chunk at the time. */
#ifndef HFR_STREAM_DESTINATION_H
#define HFR_STREAM_DESTINATION_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct hfr_destination {
    atomic_size_t turn; /* the input position of the chunk that alone may use the rest */
    uint8_t *next;
    size_t room;
};

/* Where `size` bytes of the chunk at `position` would go. NULL if they do not fit, or it is not
 * that chunk's turn. */
static inline uint8_t *hfr_destination_peek(struct hfr_destination *destination, uint64_t position,
                                            size_t size)
{
    return atomic_load(&destination->turn) == position && size <= destination->room
               ? destination->next
               : NULL;
}

/* After a successful peek: keeps the bytes, and gives the turn to the chunk at `next_position`. */
static inline void hfr_destination_take(struct hfr_destination *destination, size_t size,
                                        uint64_t next_position)
{
    destination->next += size;
    destination->room -= size;
    atomic_store(&destination->turn, (size_t)next_position);
}

#endif
