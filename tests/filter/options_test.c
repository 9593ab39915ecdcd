/* Option strings, and the tables that they name. */
#include "filter/harness.h"

#include <errno.h>
#include <hufar_catalog.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TEXT_SIZE (40 * KIB)

static void write_member(struct hufar_filter *filter, const char *path, enum data_kind kind)
{
    struct archive *archive = new_writer("raw", NULL);
    assert_ok(hufar_write_open_filename(filter, archive, path));
    assert_ok(add_member(archive, "data", TEXT_SIZE, kind));
    assert_ok(hufar_filter_close(filter));
    archive_write_free(archive);
}

/* Reads back what write_member() made of text, if the archive opens. */
static int read_text(struct hufar_filter *filter, const char *path)
{
    struct archive *archive = archive_read_new();
    assert_ok(archive_read_support_format_raw(archive));
    if (hufar_read_open_filename(filter, archive, path) == ARCHIVE_OK)
        expect_member(archive, "data", TEXT_SIZE, DATA_TEXT);
    archive_read_free(archive);
    return hufar_filter_close(filter);
}

static int read_text_with(const char *options, const char *path)
{
    struct hufar_filter *filter = hufar_filter_new();
    assert_ok(hufar_filter_set_options(filter, options));
    const int result = read_text(filter, path);
    hufar_filter_free(filter);
    return result;
}

/* Stores a table for text as "words" in a catalog, and as the file "words,1.hut". */
static uint64_t train_words(const char *catalog_path, uint64_t seed)
{
    uint8_t *data = make_data(2 * TEXT_SIZE, DATA_TEXT, seed);
    hufar_trainer *trainer = hufar_trainer_new();
    hufar_catalog *catalog = hufar_catalog_new(catalog_path);
    hufar_table *table = NULL;
    assert_int_equal(hufar_trainer_add(trainer, data, 2 * TEXT_SIZE), HUFAR_OK);
    assert_int_equal(hufar_trainer_build(trainer, NULL, &table), HUFAR_OK);
    assert_int_equal(hufar_catalog_store(catalog, "words", table), HUFAR_OK);
    write_file("words,1.hut", hufar_table_file_data(table), hufar_table_file_size(table));
    const uint64_t id = hufar_table_id(table);
    hufar_table_free(table);
    hufar_catalog_free(catalog);
    hufar_trainer_free(trainer);
    free(data);
    return id;
}

static void good_lists_are_accepted(void **state)
{
    const char *lists[] = {
        NULL,
        "",
        ",level=1,,level=9,",
        "threads=0,threads=64",
        "stride=auto,stride=off,stride=2,stride=4,stride=8",
        "embed-table,!embed-table,embed-table=1,embed-table=0",
        "huffman-only,!huffman-only,huffman-only=1,huffman-only=0",
        "hufar:level=2,hufar:!level,!hufar:stride",
        "table=a b=c,table=auto,table-file=x,catalog=y,!table,!table-file,!catalog",
    };
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        assert_ok(hufar_filter_set_options(*state, lists[i]));
}

static void bad_lists_are_refused_by_name(void **state)
{
    const char *cases[][2] = {
        {"levle=1", "unknown option 'levle'"},
        {"gzip:level=1", "unknown option 'gzip:level'"},
        {"level=1, threads=2", "unknown option ' threads'"},
        {"=1", "unknown option ''"},
        {"!level=1", "unknown option 'level=1'"},
        {"level=0", "'level' takes a number from 1 to 9, not '0'"},
        {"level=10", "not '10'"},
        {"level=3x", "not '3x'"},
        {"level=4294967297", "not '4294967297'"},
        {"threads=-1", "not '-1'"},
        {"threads=65", "not '65'"},
        {"threads=99999999999999999999999", "'threads' takes"},
        {"stride=3", "not '3'"},
        {"stride=24", "not '24'"},
        {"embed-table=maybe", "not 'maybe'"},
        {"level", "'level' needs a value"},
        {"table=", "'table' needs a value"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(hufar_filter_set_options(*state, cases[i][0]), ARCHIVE_FAILED);
        assert_says(*state, cases[i][1]);
    }
    char long_path[4097] = {0};
    memset(long_path, 'p', sizeof long_path - 1);
    assert_int_equal(hufar_filter_set_option(*state, "catalog", long_path), ARCHIVE_FAILED);
    assert_ok(hufar_filter_set_option(*state, "catalog", long_path + 1));
    assert_string_equal(hufar_filter_error_string(*state), "");
}

static void options_reach_the_encoder_and_a_bad_list_changes_none(void **state)
{
    write_member(*state, "default", DATA_NUMBERS);
    assert_int_equal(hufar_filter_set_options(*state, "stride=off,level=0"), ARCHIVE_FAILED);
    write_member(*state, "unchanged", DATA_NUMBERS);
    assert_ok(hufar_filter_set_options(*state, "stride=off"));
    write_member(*state, "bytes", DATA_NUMBERS);
    assert_ok(hufar_filter_set_option(*state, "stride", NULL));
    write_member(*state, "restored", DATA_NUMBERS);
    assert_runs("cmp default unchanged && cmp default restored");
    assert_true(size_of_file("bytes") > size_of_file("default"));
}

static void threads_change_no_byte(void **state)
{
    write_sample("one", "7zip", NULL);
    assert_ok(hufar_filter_set_options(*state, "threads=3"));
    expect_sample_in_file(*state, "one");

    struct archive *archive = new_writer("7zip", NULL);
    assert_ok(hufar_write_open_filename(*state, archive, "three"));
    assert_ok(add_sample(archive));
    assert_ok(hufar_filter_close(*state));
    archive_write_free(archive);
    assert_runs("cmp one three");
}

static void options_wait_for_the_next_open(void **state)
{
    train_words(NULL, 1);
    assert_ok(hufar_filter_set_options(*state, "table=auto"));
    struct archive *archive = new_writer("raw", NULL);
    assert_ok(hufar_write_open_filename(*state, archive, "text"));
    assert_ok(hufar_filter_set_options(*state, "catalog=other.db"));
    assert_int_equal(hufar_filter_set_options(*state, "nonsense"), ARCHIVE_FAILED);
    assert_ok(add_member(archive, "data", TEXT_SIZE, DATA_TEXT));
    assert_ok(hufar_filter_close(*state));
    archive_write_free(archive);

    assert_fatal(read_text(*state, "text"));
    assert_ok(read_text_with("", "text"));
}

static void extraction_finds_the_table_by_itself(void **state)
{
    char id[17];
    snprintf(id, sizeof id, "%016" PRIx64, train_words(NULL, 1));
    write_member(*state, "alone", DATA_TEXT);
    const char *names[] = {"words", id, "auto"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_ok(hufar_filter_set_option(*state, "table", names[i]));
        write_member(*state, "text", DATA_TEXT);
        assert_true(size_of_file("text") < size_of_file("alone"));
        assert_ok(read_text_with("", "text"));
    }
    train_words(NULL, 2);
    assert_ok(read_text_with("table=no-such-name", "text"));
}

static void a_missing_table_is_named_with_the_catalog_searched(void **state)
{
    char id[17];
    snprintf(id, sizeof id, "%016" PRIx64, train_words("other.db", 1));
    assert_ok(hufar_filter_set_options(*state, "table=words,catalog=other.db"));
    write_member(*state, "text", DATA_TEXT);
    assert_ok(read_text(*state, "text"));

    assert_ok(hufar_filter_set_options(*state, "!catalog"));
    assert_fatal(read_text(*state, "text"));
    assert_says(*state, id);
    assert_says(*state, getenv("HUFAR_CATALOG"));
    assert_says(*state, "huftab import");
    assert_false(file_exists(getenv("HUFAR_CATALOG")));
}

static void a_table_file_needs_no_catalog(void **state)
{
    train_words("other.db", 1);
    assert_ok(hufar_filter_set_option(*state, "table-file", "words,1.hut"));
    assert_ok(hufar_filter_set_option(*state, "table", NULL));
    write_member(*state, "named", DATA_TEXT);
    assert_ok(hufar_filter_set_options(*state, "embed-table"));
    write_member(*state, "embedded", DATA_TEXT);

    assert_ok(read_text(*state, "named"));
    assert_fatal(read_text_with("", "named"));
    assert_ok(read_text_with("", "embedded"));
}

static void a_table_that_cannot_be_had_leaves_the_old_file(void **state)
{
    write_file("old", "old", 3);
    const struct {
        const char *option, *message;
        int number;
    } cases[] = {
        {"table=absent", "absent", ENOENT},
        {"table-file=absent", "cannot read table file 'absent'", ENOENT},
        {"table-file=.", "cannot read table file '.'", EISDIR},
        {"table-file=old/x", "cannot read table file 'old/x'", ENOTDIR},
        {"table-file=old", "cannot load table file 'old'", EILSEQ},
        {"table-file=/dev/zero", "cannot load table file", EILSEQ},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_ok(hufar_filter_set_options(*state, cases[i].option));
        struct archive *archive = new_writer("pax", NULL);
        assert_fatal(hufar_write_open_filename(*state, archive, "old"));
        assert_says(*state, cases[i].message);
        assert_int_equal(archive_errno(archive), cases[i].number);
        archive_write_free(archive);
        assert_int_equal(size_of_file("old"), 3);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        filter_test(good_lists_are_accepted),
        filter_test(bad_lists_are_refused_by_name),
        filter_test(options_reach_the_encoder_and_a_bad_list_changes_none),
        filter_test(threads_change_no_byte),
        filter_test(options_wait_for_the_next_open),
        filter_test(extraction_finds_the_table_by_itself),
        filter_test(a_missing_table_is_named_with_the_catalog_searched),
        filter_test(a_table_file_needs_no_catalog),
        filter_test(a_table_that_cannot_be_had_leaves_the_old_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
