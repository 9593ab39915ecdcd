/* The table file: what loads comes back whole, and all else is refused with its cause. */
#include "table/tables.h"

#include "base/endian.h"
#include "kernel/kernel.h"

#include <stdlib.h>

enum { SIZE_AT = 6, PHRASE_COUNT_AT = 14, COUNTS_AT = 18, ID_SIZE = 8 };

/* Gives a changed file the size and hash that a forger would. */
static void seal(struct bytes file)
{
    hfr_store(file.data + SIZE_AT, file.size, 4);
    hfr_store(file.data + file.size - ID_SIZE, hfr_hash(file.data, file.size - ID_SIZE, 0),
              ID_SIZE);
}

static struct bytes example_file(void)
{
    struct hfr_table_content content = example_content();
    const struct bytes file = table_file(&content);
    free(content.phrases.items);
    return file;
}

static hufar_status load_guarded(struct bytes file, const char **cause)
{
    uint8_t *copy = guarded_alloc(file.size, true);
    memcpy(copy, file.data, file.size);
    hufar_table *table = NULL;
    const hufar_status status = hufar_table_load(&table, copy, file.size, cause);
    assert_int_equal(table != NULL, status == HUFAR_OK);
    hufar_table_free(table);
    guarded_free(copy, file.size);
    return status;
}

/* Frees the file. */
static void assert_refused(struct bytes file, hufar_status status, const char *words)
{
    const char *cause = "";
    assert_int_equal(load_guarded(file, &cause), status);
    assert_contains(cause, words);
    free(file.data);
}

/* Frees the phrases, and puts a sound content in place of the refused one. */
static void assert_content_refused(struct hfr_table_content *content, const char *words)
{
    assert_refused(table_file(content), HUFAR_ERROR_DAMAGED, words);
    free(content->phrases.items);
    *content = example_content();
}

static void assert_field_refused(size_t at, size_t width, uint64_t value, hufar_status status,
                                 const char *words)
{
    const struct bytes file = example_file();
    hfr_store(file.data + at, value, width);
    if (at != SIZE_AT)
        seal(file);
    assert_refused(file, status, words);
}

static void a_table_gives_back_its_content(void **state)
{
    (void)state;
    struct hfr_table_content content = example_content();
    content.byte_counts[0] = INT64_MAX - 128;
    content.byte_counts[255] = 128;
    content.expected_bits = 5 * HFR_BIT / 2;
    const struct bytes file = table_file(&content);
    hufar_table *table = NULL;
    assert_int_equal(hufar_table_load(&table, file.data, file.size, NULL), HUFAR_OK);

    assert_ptr_equal(hufar_table_ref(table), table);
    hufar_table_free(table);
    assert_int_equal(hufar_table_file_size(table), file.size);
    assert_memory_equal(hufar_table_file_data(table), file.data, file.size);
    assert_int_equal(hufar_table_id(table), hfr_hash(file.data, file.size - ID_SIZE, 0));
    assert_true(hufar_table_expected_bits(table) == 2.5);
    for (unsigned byte = 0; byte < 256; byte++)
        assert_int_equal(hufar_table_byte_count(table, (uint8_t)byte), content.byte_counts[byte]);

    static const struct hfr_phrase ranked[] = {
        {"the", 3, 2}, {"an", 2, 3}, {"at", 2, 3}, {"", 1, 9}};
    size_t size = 0;
    unsigned length = 0;
    for (size_t i = 0; i < COUNT_OF(ranked); i++) {
        assert_memory_equal(hufar_table_phrase(table, i, &size, &length), ranked[i].bytes,
                            ranked[i].size);
        assert_int_equal(size, ranked[i].size);
        assert_int_equal(length, ranked[i].code_length);
    }
    assert_int_equal(hufar_table_phrase_count(table), 259);
    assert_null(hufar_table_phrase(table, 259, &size, &length));
    hufar_table_free(table);
    free(file.data);
    free(content.phrases.items);
}

static void every_cut_and_flip_is_refused(void **state)
{
    (void)state;
    const struct bytes file = example_file();
    for (size_t size = 0; size < file.size; size++)
        assert_int_equal(load_guarded((struct bytes){file.data, size}, NULL),
                         size < HUFAR_MAGIC_SIZE ? HUFAR_ERROR_FOREIGN : HUFAR_ERROR_TRUNCATED);
    for (size_t bit = 0; bit < 8 * file.size; bit++) {
        hufar_table *table = NULL;
        file.data[bit / 8] ^= 1 << bit % 8;
        assert_int_not_equal(hufar_table_load(&table, file.data, file.size, NULL), HUFAR_OK);
        file.data[bit / 8] ^= 1 << bit % 8;
    }
    free(file.data);
}

static void a_bad_header_is_named(void **state)
{
    (void)state;
    assert_field_refused(3, 1, 'F', HUFAR_ERROR_FOREIGN, "not a hufar table");
    assert_field_refused(4, 1, 2, HUFAR_ERROR_UNSUPPORTED, "version");
    assert_field_refused(5, 1, 0x80, HUFAR_ERROR_UNSUPPORTED, "flag");
    assert_field_refused(SIZE_AT, 4, HUFAR_TABLE_FILE_MAX + 1, HUFAR_ERROR_LIMIT, "2 MiB");
    assert_field_refused(SIZE_AT, 4, 100, HUFAR_ERROR_DAMAGED, "longer than its header");
    assert_field_refused(PHRASE_COUNT_AT, 4, 32769, HUFAR_ERROR_LIMIT, "32768 phrases");
    assert_field_refused(PHRASE_COUNT_AT, 4, 260, HUFAR_ERROR_DAMAGED, "fewer phrases");
    assert_field_refused(PHRASE_COUNT_AT, 4, 0, HUFAR_ERROR_DAMAGED, "bytes to spare");
    assert_field_refused(COUNTS_AT, 2, 0x0080, HUFAR_ERROR_DAMAGED, "malformed");
}

static void a_bad_body_is_named(void **state)
{
    (void)state;
    struct hfr_table_content content = example_content();
    content.expected_bits = 24 * HFR_BIT + 1;
    assert_content_refused(&content, "24 bits");
    content.byte_counts[1] = content.byte_counts[2] = (uint64_t)1 << 62;
    assert_content_refused(&content, "2^63");
    content.byte_lengths[0] = 0;
    content.byte_lengths[1] = 7;
    assert_content_refused(&content, "leaves out a byte");
    content.phrases.items[0].code_length = 8;
    assert_content_refused(&content, "over-subscribed");
    content.phrases.items[0].code_length = 10;
    assert_content_refused(&content, "incomplete");
    content.phrases.items[0].code_length = 0;
    assert_content_refused(&content, "out of range");
    content.phrases.items[0].code_length = 25;
    assert_content_refused(&content, "out of range");
    content.phrases.items[0].size = 2;
    assert_content_refused(&content, "leave out a single byte");
    content.phrases.items[0].bytes[0] = 2;
    assert_content_refused(&content, "out of order");
    free(content.phrases.items);
}

static void a_forged_body_is_read_within_bounds(void **state)
{
    (void)state;
    uint64_t seed = 1;
    size_t refused = 0;
    for (int i = 0; i < 2000; i++) {
        struct bytes file = example_file();
        if (i % 4 == 0)
            file.size =
                COUNTS_AT + ID_SIZE + next_random(&seed) % (file.size - COUNTS_AT - ID_SIZE);
        file.data[SIZE_AT + next_random(&seed) % (file.size - SIZE_AT)] =
            (uint8_t)next_random(&seed);
        seal(file);
        refused += load_guarded(file, NULL) != HUFAR_OK;
        free(file.data);
    }
    assert_in_range(refused, 1000, 1999); /* some changes only alter a count */
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_table_gives_back_its_content),
        cmocka_unit_test(every_cut_and_flip_is_refused),
        cmocka_unit_test(a_bad_header_is_named),
        cmocka_unit_test(a_bad_body_is_named),
        cmocka_unit_test(a_forged_body_is_read_within_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
