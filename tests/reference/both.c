#include "reference/both.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool same_bytes(struct bytes a, struct bytes b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

static void assert_agreed(const char *name, const struct verdict *verdict)
{
    if (verdict->status == HUFAR_OK && verdict->rule)
        fail_msg("%s: the library accepts it, against the rule that %s", name, verdict->rule);
    if (verdict->status != HUFAR_OK && !verdict->rule)
        fail_msg("%s: it breaks no rule, but the library says: %s", name, verdict->message);
}

static void assert_same_table(const hufar_table *library, const struct table *reference)
{
    assert_int_equal(hufar_table_id(library), reference->identity);
    assert_int_equal(hufar_table_expected_bits(library) * 65536, reference->expected_bits);
    for (unsigned byte = 0; byte < SYMBOLS; byte++) {
        uint32_t word = 0;
        assert_int_equal(hufar_table_byte_count(library, (uint8_t)byte), reference->counts[byte]);
        assert_int_equal(hufar_table_byte_code(library, (uint8_t)byte, &word),
                         reference->byte_code.lengths[byte]);
    }
    assert_int_equal(hufar_table_phrase_count(library), reference->phrase_count);
    for (unsigned i = 0; i < reference->phrase_count; i++) {
        size_t size = 0;
        unsigned length = 0;
        const void *bytes = hufar_table_phrase(library, i, &size, &length);
        assert_int_equal(length, reference->sorted[i]->length);
        assert_int_equal(size, reference->sorted[i]->size);
        assert_memory_equal(bytes, reference->sorted[i]->bytes, size);
    }
}

struct loading {
    struct bytes file;
    struct table *table;
};

static void load_step(void *context)
{
    const struct loading *loading = context;
    decode_table(loading->file.data, loading->file.size, loading->table);
}

struct verdict load_with_both(const char *name, struct bytes file, struct tables *tables)
{
    tables->reference = malloc(sizeof *tables->reference);
    assert_non_null(tables->reference);
    struct verdict verdict = {.rule =
                                  attempt(load_step, &(struct loading){file, tables->reference})};

    const char *cause = "";
    verdict.status = hufar_table_load(&tables->library, file.data, file.size, &cause);
    if (verdict.status != HUFAR_OK)
        snprintf(verdict.message, sizeof verdict.message, "%s", cause);

    assert_agreed(name, &verdict);
    if (verdict.status == HUFAR_OK)
        assert_same_table(tables->library, tables->reference);
    return verdict;
}

struct tables with_reference(hufar_table *table)
{
    struct bytes file = {0};
    append_bytes(&file, hufar_table_file_data(table), hufar_table_file_size(table));
    struct tables tables;
    assert_null(load_with_both("a trained table", file, &tables).rule);
    hufar_table_free(table);
    free(file.data);
    return tables;
}

void free_tables(struct tables tables)
{
    hufar_table_free(tables.library);
    free(tables.reference);
}

static void decode_step(void *file)
{
    decode_file(file);
}

/* One decoder serves case after case: under ASan, making one costs more than all its work. */
static hufar_decoder *decoder_with(hufar_table *table)
{
    static hufar_decoder *decoder;
    static const hufar_table *its_table; /* which the decoder keeps alive */
    if (!decoder || table != its_table) {
        hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 1, hufar_table_ref(table));
        hufar_decoder_free(decoder);
        decoder = hufar_decoder_new(options);
        its_table = table;
        hufar_options_free(options);
        assert_non_null(decoder);
    }
    return decoder;
}

struct verdict decode_with_both(const char *name, struct bytes file, struct tables at_hand,
                                struct bytes *original)
{
    *original = (struct bytes){0};
    struct file job = {file.data, file.size, at_hand.reference, append_bytes, original};
    struct verdict verdict = {.rule = attempt(decode_step, &job)};

    hufar_decoder *decoder = decoder_with(at_hand.library);
    hufar_decoder_start_memory(decoder, file.data, file.size);
    struct bytes from_library = {0};
    verdict.status = read_all(decoder, &from_library);
    snprintf(verdict.message, sizeof verdict.message, "%s", hufar_decoder_error(decoder));

    /* Even after a refusal: both hand on the sound blocks before it, and no more. */
    const bool same = same_bytes(from_library, *original);
    free(from_library.data);
    assert_agreed(name, &verdict);
    if (!same)
        fail_msg("%s: the library and the reference give different bytes", name);
    return verdict;
}

void assert_all_of_format_2_occurred(unsigned features)
{
    static const unsigned choices[FIELDS] = {
        [LITERALS] = 0x7,      [TOKENS] = 0xf,  [LITERAL_ESCAPES] = 0x3,
        [MATCH_ESCAPES] = 0x3, [OFFSETS] = 0xf,
    };
    assert_int_equal(census.modes[MATCHES], (1U << MODES) - 1);
    assert_int_equal(census.modes[DIFFERENCES], (1U << MODES) - 1);
    for (enum field field = LITERALS; field < FIELDS; field++)
        assert_int_equal(census.choices[field], choices[field]);
    assert_int_equal(census.repeated_offsets, (1U << REPEATED_OFFSETS) - 1);
    assert_int_equal(census.number_widths[false], 2 | 4 | 8);
    assert_int_equal(census.number_widths[true], 2 | 4 | 8);
    assert_int_equal(census.lag_counts, 0x7);
    assert_int_equal(census.features & features, features);
}
