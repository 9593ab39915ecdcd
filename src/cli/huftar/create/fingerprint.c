/* Fletcher's two running sums, in vector lanes of 64 bits, reduce a piece to a few words, and only
 * those go through XXH3. That is several times as fast as XXH3 on all of the data. The first sum
 * notices a changed word, and the second one that has moved. */
#include "cli/huftar/create/fingerprint.h"

#include <string.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

typedef uint64_t lanes __attribute__((vector_size(16)));

struct sums {
    lanes words;
    lanes weighted;
};

static struct sums add_lanes(struct sums sums, const char *data)
{
    lanes next;
    memcpy(&next, data, sizeof next);
    sums.words += next;
    sums.weighted += sums.words;
    return sums;
}

uint64_t fingerprint_add(uint64_t fingerprint, const char *data, size_t size)
{
    /* Two sets of sums, so that their additions can overlap. */
    struct sums even = {0};
    struct sums odd = {0};
    size_t done = 0;
    for (; size - done >= 2 * sizeof(lanes); done += 2 * sizeof(lanes)) {
        even = add_lanes(even, data + done);
        odd = add_lanes(odd, data + done + sizeof(lanes));
    }
    const struct sums all[] = {even, odd};
    fingerprint = XXH3_64bits_withSeed(all, sizeof all, fingerprint);
    return XXH3_64bits_withSeed(data + done, size - done, fingerprint);
}
