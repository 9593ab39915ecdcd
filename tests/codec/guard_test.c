/* Codings 6 to 8 between guard pages, on every kernel. Their loops move whole vectors, and a stray
 * one near either end of a buffer faults here even without a sanitizer. */
#include "support/blocks.h"
#include "support/patterns.h"

#include "kernel/primitives.h"
#include "stream/chunk.h"

#include <stdlib.h>
#include <string.h>

enum { DAMAGE_TRIALS = 12, GUARDED_SIZE = 512 * 1024 };

/* Memory with a guard page at both ends. A buffer is put against one or the other. */
struct arena {
    uint8_t *start;
    bool uses_end;
};

static uint8_t *place(struct arena arena, size_t size)
{
    assert_true(size <= GUARDED_SIZE);
    return arena.uses_end ? arena.start + GUARDED_SIZE - size : arena.start;
}

static struct arena source;
static struct arena destination;
static struct hfr_workspace *workspace;
static size_t refused[HFR_CODING_COUNT];

/* The encoder writes in place if the buffer has room for its worst case, and otherwise copies. So
 * the capacities go from the exact size to past that point. */
static void encode_guarded(struct bytes data, struct bytes stream, const hufar_options *options)
{
    const uint8_t *src = memcpy(place(source, data.size), data.data, data.size);
    const size_t in_place =
        hfr_stream_header_size(stream.data[HFR_FLAGS_AT]) + hfr_chunk_room(data.size);
    const size_t capacities[] = {stream.size, in_place};
    for (size_t i = 0; i < COUNT_OF(capacities); i++) {
        uint8_t *dst = place(destination, capacities[i]);
        size_t written = 0;
        assert_int_equal(hufar_compress(dst, capacities[i], &written, src, data.size, options),
                         HUFAR_OK);
        assert_int_equal(written, stream.size);
        assert_true(memcmp(dst, stream.data, written) == 0);
    }
}

static const char *decode_guarded(const struct hfr_block *header, const uint8_t *payload,
                                  const hufar_table *table)
{
    const uint8_t *src = memcpy(place(source, header->payload_size), payload, header->payload_size);
    return hfr_decode_block(place(destination, header->size), header, src, table, workspace);
}

static void decode_good_and_damaged(struct bytes data, struct lone_block block,
                                    const hufar_table *table, uint64_t *seed)
{
    assert_null(decode_guarded(&block.header, block.payload, table));
    assert_true(memcmp(place(destination, data.size), data.data, data.size) == 0);

    uint8_t *payload = malloc(block.header.payload_size);
    for (size_t trial = 0; trial < DAMAGE_TRIALS; trial++) {
        struct hfr_block header = block.header;
        memcpy(payload, block.payload, header.payload_size);
        damage_block(&header, payload, seed);
        refused[header.coding] += decode_guarded(&header, payload, table) != NULL;
    }
    free(payload);
}

/* Frees the data. */
static void try_both_ends(struct bytes data, int level, hufar_table *table)
{
    hufar_options *options = make_format_2_options(level, 1, hufar_table_ref(table));
    const struct bytes stream = compress_bytes(data.data, data.size, options);
    struct lone_block block;
    const bool is_lone = find_lone_block(&block, stream);
    uint64_t seed = data.size;
    for (int end = 0; end <= 1; end++) {
        source.uses_end = destination.uses_end = end;
        encode_guarded(data, stream, options);
        if (is_lone)
            decode_good_and_damaged(data, block, table, &seed);
    }
    hufar_options_free(options);
    free(stream.data);
    free(data.data);
}

/* Each parser in turn. */
static int level_for(size_t size)
{
    static const int levels[] = {1, 2, 3, 5, 9};
    return levels[size % COUNT_OF(levels)];
}

/* Dense where a block is little more than the margins of the fast paths. */
static size_t next_size(size_t size)
{
    return size + 1 + size / (size < 400 ? 8 : 1);
}

static void try_patterns(enum pattern first, enum pattern last, size_t least, size_t most)
{
    for (enum pattern pattern = first; pattern <= last; pattern++)
        for (size_t size = least + pattern; size <= most; size = next_size(size))
            try_both_ends((struct bytes){make_pattern(size, pattern, size), size}, level_for(size),
                          NULL);
}

static void matches(void)
{
    try_patterns(PATTERN_REPEATS, PATTERN_PERIODS, 1, 128 * KIB);
}

static void mixed(bool phrases)
{
    hufar_table *table = train_table(DATA_TEXT, phrases);
    for (size_t size = 60; size <= 32 * KIB; size = next_size(size))
        try_both_ends((struct bytes){make_repeating_text(size, size), size}, level_for(size),
                      table);
    hufar_table_free(table);
}

static void differences(void)
{
    try_patterns(PATTERN_STEREO, PATTERN_UNEVEN_ARRAYS, 2 * KIB, 150 * KIB);
    for (unsigned i = 0; i < 36; i++) {
        const struct bytes data = {make_data(4 * KIB + i, DATA_ZEROS, 0), 4 * KIB + i};
        fill_wave(data.data, data.size,
                  (struct wave){2U << i % 3, i / 3 % 2, 1 + i % 5, i / 6 % 2 ? 30 : 0}, i);
        try_both_ends(data, HUFAR_LEVEL_DEFAULT, NULL);
    }
}

static void nothing_strays(void **state)
{
    (void)state;
    source.start = guarded_alloc(GUARDED_SIZE, false);
    destination.start = guarded_alloc(GUARDED_SIZE, false);
    workspace = hfr_workspace_new(NULL);
    matches();
    mixed(false);
    mixed(true);
    differences();
    for (unsigned coding = HFR_MATCHES; coding < HFR_CODING_COUNT; coding++)
        assert_in_range(refused[coding], 100, SIZE_MAX);
    hfr_workspace_free(workspace);
    guarded_free(source.start, GUARDED_SIZE);
    guarded_free(destination.start, GUARDED_SIZE);
}

/* A process chooses its kernel once, so each gets a process of its own. */
static void on_every_kernel(void **state)
{
    (void)state;
    const struct hfr_kernel *kernel = NULL;
    for (size_t i = 0; (kernel = hfr_usable_kernel(i)); i++)
        assert_runs("HUFAR_KERNEL=%s \"$BUILDDIR\"/tests/codec/guard_test --one-kernel",
                    kernel->name);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest one_kernel[] = {cmocka_unit_test(nothing_strays)};
    const struct CMUnitTest all_kernels[] = {scratch_test(on_every_kernel)};
    if (argc > 1 && strcmp(argv[1], "--one-kernel") == 0)
        return cmocka_run_group_tests(one_kernel, NULL, NULL);
    return cmocka_run_group_tests(all_kernels, NULL, NULL);
}
