/* Writes a list of bytes in the form that is estimated to be smallest: under a static code that
 * the reader knows, or as a substream that is stored, a repeat, Huffman-coded or sparse. "Dense"
 * means any mode but sparse. See "Substreams" in docs/format.md. */
#include "block/substream.h"

#include "block/byte_code.h"
#include "block/effort.h"
#include "block/stored.h"
#include "block/workspace.h"

enum {
    /* Below this count, no tree of its own can beat a static code by enough to repay counting. */
    OWN_CODE_COUNT_MIN = 128,
    SPARSE_COUNT_MIN = 256,   /* two more headers would take all the gain of a shorter list */
    QUICKEN_COUNT_MIN = 2048, /* lower than for a block, as decoding time counts for more here */
    /* Sparse is tried where one byte in COMMON_SHARE is the same. It is slower to decode, and so
     * must save one part in SPARSE_SAVING. */
    COMMON_SHARE = 4,
    SPARSE_SAVING = 16,
};

struct list {
    const uint8_t *bytes;
    size_t count;
    size_t samples; /* it is sampled down to no fewer bytes than this */
    struct hfr_histogram histogram;
};

/* With a `step` above 1, the counts are of a sample. */
static void count_bytes(struct list *list, const struct hfr_payload_writer *writer,
                        const uint8_t *bytes, size_t count, size_t step)
{
    list->bytes = bytes;
    list->count = count;
    hfr_survey_list(&list->histogram, &writer->workspace->planner.block, bytes, count, step);
}

static void sample_bytes(struct list *list, const struct hfr_payload_writer *writer,
                         const uint8_t *bytes, size_t count)
{
    size_t step = 1;
    while (count / (2 * step) >= list->samples)
        step *= 2;
    count_bytes(list, writer, bytes, count, step);
}

static void write_dense(struct hfr_payload_writer *writer, struct list *list)
{
    uint8_t *const start = writer->next;
    struct hfr_byte_code code;
    hfr_choose_byte_code(&code, &list->histogram, true, QUICKEN_COUNT_MIN);
    if (code.coding == HFR_BYTES) {
        hfr_write_byte(writer, HFR_MODE_CODED);
        hfr_write_with_code(writer, list->bytes, list->count, code.lengths);
    } else if (code.coding == HFR_STORED) {
        hfr_write_byte(writer, HFR_MODE_STORED);
        uint8_t *const place = hfr_reserve(writer, list->count);
        if (place)
            hfr_copy_stored(place, list->bytes, list->count, writer->checksum);
    } else if (hfr_is_repeat(list->bytes, list->count, code.repeated)) {
        hfr_write_byte(writer, HFR_MODE_REPEAT);
        hfr_write_byte(writer, code.repeated);
    } else {
        writer->next = NULL;
    }

    if (!writer->next && list->histogram.total < list->count) {
        /* The sample may have missed a byte. */
        writer->next = start;
        count_bytes(list, writer, list->bytes, list->count, 1);
        write_dense(writer, list);
    }
}

static uint8_t commonest(const struct hfr_histogram *histogram)
{
    uint8_t byte = 0;
    while (histogram->counts[byte] != histogram->highest)
        byte++;
    return byte;
}

/* What the bytes other than `common` would take, by the counts of all the list. */
static size_t cost_of_others(const struct hfr_histogram *all, uint8_t common, size_t count)
{
    struct hfr_histogram others = *all;
    others.counts[common] = 0;
    hfr_histogram_finish(&others, hfr_max(count, all->total - all->counts[common]));
    return others.cost;
}

static void write_any(struct hfr_payload_writer *writer, struct list *list, uint8_t *scratch);

/* A code word takes a bit at least, however common its byte. A bitmap of where that byte is takes
 * less once its own bytes are coded, and shrinks further where the byte comes in runs. */
static bool try_sparse(struct hfr_payload_writer *writer, const struct list *list, uint8_t *scratch)
{
    const struct hfr_kernel *const kernel = hfr_kernel();
    const struct hfr_histogram *const histogram = &list->histogram;
    const size_t count = list->count;
    if (count < SPARSE_COUNT_MIN || histogram->highest < histogram->total / COMMON_SHARE)
        return false;
    const uint8_t common = commonest(histogram);

    const size_t bitmap_size = hfr_divide_up(count, 8);
    uint8_t *const bitmap = scratch;
    uint8_t *const sorted = bitmap + bitmap_size + HFR_SLACK;
    uint8_t *const others_end = sorted + count + HFR_SLACK;
    const uint8_t key[4] = {common, common, common, common};
    const uint8_t *flipped = list->bytes; /* so that the common byte is 0 */
    if (common != 0) {
        flipped = writer->workspace->flipped;
        kernel->mask(writer->workspace->flipped, list->bytes, count, key);
    }
    const size_t other_count =
        kernel->partition(bitmap, sorted, others_end, false, flipped, count, 1);
    if (other_count == 0)
        return false;
    struct list part;
    part.samples = list->samples;
    sample_bytes(&part, writer, bitmap, bitmap_size);
    const size_t cost = part.histogram.cost + cost_of_others(histogram, common, other_count);
    const size_t dense_cost = hfr_max(histogram->cost, bitmap_size);
    if (cost >= dense_cost - dense_cost / SPARSE_SAVING)
        return false;

    uint8_t *const others = others_end - other_count;
    if (common != 0)
        kernel->mask(others, others, other_count, key);
    hfr_write_byte(writer, HFR_MODE_SPARSE);
    hfr_write_byte(writer, common);
    write_any(writer, &part, others_end + HFR_SLACK);
    if (writer->next) {
        sample_bytes(&part, writer, others, other_count);
        write_dense(writer, &part);
    }
    return true;
}

static void write_any(struct hfr_payload_writer *writer, struct list *list, uint8_t *scratch)
{
    if (writer->next && !try_sparse(writer, list, scratch))
        write_dense(writer, list);
}

void hfr_write_plane(struct hfr_payload_writer *writer, const uint8_t *bytes, size_t count)
{
    if (count == 0)
        return;
    struct list list;
    list.samples = hfr_effort(writer->settings->level)->plane_samples;
    sample_bytes(&list, writer, bytes, count);
    write_any(writer, &list, writer->workspace->sparse);
}

static size_t exact_cost(const uint8_t *bytes, size_t count, const uint8_t lengths[256])
{
    size_t bits = 0;
    for (size_t i = 0; i < count; i++)
        bits += lengths[bytes[i]];
    return hfr_divide_up(bits, 8);
}

unsigned hfr_write_choosing(struct hfr_payload_writer *writer, const uint8_t *bytes, size_t count,
                            struct hfr_static_codes codes)
{
    if (count == 0 || !writer->next)
        return 0;
    const bool is_short = count < OWN_CODE_COUNT_MIN && codes.are_predefined;
    struct list list;
    list.samples = hfr_effort(writer->settings->level)->field_samples;
    if (!is_short)
        sample_bytes(&list, writer, bytes, count);

    unsigned choice = 0;
    size_t least = is_short ? count + 1 : list.histogram.cost + 1;
    for (unsigned i = 0; i < codes.count; i++) {
        const uint8_t *const lengths = codes.shapes[i].length;
        const size_t cost = is_short ? exact_cost(bytes, count, lengths)
                                     : hfr_histogram_coded_size(&list.histogram, lengths);
        if (cost <= least) {
            least = cost;
            choice = i + 1;
        }
    }

    if (choice != 0 && !codes.are_predefined) {
        /* The estimate for a code of its own can be too high by more than a table may cost. */
        struct hfr_byte_code own;
        choice = hfr_choose_byte_code(&own, &list.histogram, false, 0) + 1 < least ? 0 : choice;
    }

    if (choice != 0) {
        hfr_write_symbols(writer, bytes, count, &codes.shapes[choice - 1]);
    } else {
        if (is_short)
            count_bytes(&list, writer, bytes, count, 1);
        write_any(writer, &list, writer->workspace->sparse);
    }
    return choice;
}
