/* Every vector, through the library, the reference decoder and huf. */
#include "reference/vectors.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void assert_as_stated(const struct vector *vector, const struct verdict *verdict)
{
    if (verdict->status != vector->status)
        fail_msg("%s: status %d, not %d: %s", vector->name, verdict->status, vector->status,
                 verdict->message);
    if (vector->status == HUFAR_OK)
        return;
    if (!*vector->message || !strstr(verdict->message, vector->message))
        fail_msg("%s: \"%s\" is not in: %s", vector->name, vector->message, verdict->message);
    if (!vector->rule || strncmp(verdict->rule, vector->rule, strlen(vector->rule)) != 0)
        fail_msg("%s: it breaks another rule: %s", vector->name, verdict->rule);
}

/* Whole buffers take another path through the library than streams do. */
static void check_whole_buffer(const struct vector *vector, hufar_table *table)
{
    const size_t capacity = vector->status == HUFAR_OK ? vector->gives.size : BLOCK_MAX;
    hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 1, hufar_table_ref(table));
    struct bytes original = {guarded_alloc(capacity, true), 0};
    const hufar_status status = hufar_decompress(original.data, capacity, &original.size,
                                                 vector->file.data, vector->file.size, options);
    if (status != vector->status || (status == HUFAR_OK && !same_bytes(original, vector->gives)))
        fail_msg("%s: hufar_decompress() differs, with status %d", vector->name, status);
    guarded_free(original.data, capacity);
    hufar_options_free(options);
}

static void check_stream(const struct vector *vector)
{
    const struct tables tables = tables_for(vector);
    struct bytes original;
    const struct verdict verdict = decode_with_both(vector->name, vector->file, tables, &original);
    assert_as_stated(vector, &verdict);
    if (!same_bytes(original, vector->gives))
        fail_msg("%s: other bytes than it states", vector->name);
    check_whole_buffer(vector, tables.library);
    free(original.data);
    free_tables(tables);
}

static void check_table(const struct vector *vector)
{
    struct tables tables;
    const struct verdict verdict = load_with_both(vector->name, vector->file, &tables);
    assert_as_stated(vector, &verdict);
    if (verdict.status == HUFAR_OK)
        assert_int_equal(hufar_table_phrase_count(tables.library), vector->phrases);
    free_tables(tables);
}

static void both_decoders_do_as_each_vector_states(void **state)
{
    (void)state;
    for (const struct vector *vector = all_vectors(); vector; vector = vector->next) {
        if (vector->kind == VECTOR_STREAM)
            check_stream(vector);
        if (vector->kind == VECTOR_TABLE)
            check_table(vector);
    }
}

static void the_good_vectors_reach_all_of_the_format(void **state)
{
    (void)state;
    census = (struct census){0};
    for (const struct vector *vector = all_vectors(); vector; vector = vector->next)
        if (vector->kind == VECTOR_STREAM && vector->status == HUFAR_OK)
            check_stream(vector);

    for (enum coding coding = STORED; coding < CODINGS; coding++)
        assert_true(census.codings[coding][false] && census.codings[coding][true]);
    for (enum layout layout = WORD_BY_WORD; layout < LAYOUTS; layout++) {
        assert_int_equal(census.widths[BYTES][layout], 0x7f);
        assert_int_equal(census.widths[TABLE][layout], 0x7f);
        assert_int_equal(census.widths[PLANES][layout], 0x7f);
        /* At most 15 phrase groups share a length, so a group code has no width over 3. */
        assert_int_equal(census.widths[PHRASES][layout], 0x0f);
    }
    for (size_t stride = 2; stride <= 8; stride *= 2)
        assert_int_equal(census.plane_codings[stride], 7);
    assert_all_of_format_2_occurred(ALL_FEATURES);
    assert_int_equal(census.plain_bits, 0xfffff);
}

static void run_huf(const struct vector *vector)
{
    const char *name = vector->name;
    const int exit_status = vector->status == HUFAR_OK ? 0 : 1;
    write_file(name, vector->file.data, vector->file.size);
    if (vector->kind == VECTOR_TABLE)
        assert_exit(exit_status, "huf -t --table-file %s nothing.huf", name);
    else if (vector->uses)
        assert_exit(exit_status, "huf -t --table-file %s %s", vector->uses->name, name);
    else
        assert_exit(exit_status, "huf -t %s", name);

    if (vector->status != HUFAR_OK) {
        char prefix[100];
        snprintf(prefix, sizeof prefix,
                 vector->kind == VECTOR_TABLE ? "'%s': " : "huf: %s: ", name);
        assert_contains(run_stderr(), prefix);
        assert_contains(run_stderr(), vector->message);
    }
}

static void huf_tests_each_vector_and_names_the_bad(void **state)
{
    (void)state;
    assert_runs("huf > nothing.huf");
    for (const struct vector *vector = all_vectors(); vector; vector = vector->next)
        if (vector->kind != VECTOR_PART)
            run_huf(vector);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_decoders_do_as_each_vector_states),
        cmocka_unit_test(the_good_vectors_reach_all_of_the_format),
        scratch_test(huf_tests_each_vector_and_names_the_bad),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
