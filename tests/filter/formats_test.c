/* Skipping, seeking and joining in both stream formats. The usual sample has no repeats, so it
 * never gets the large blocks of matches that this one does. */
#include "filter/harness.h"
#include "support/streams.h"

#include <stdlib.h>

/* The second member spans the whole second block of 2 MiB, and so the middle of the stream. */
#define FIRST_SIZE (3 * MIB / 2)

static const struct {
    const char *options;
    uint8_t version;
    const char *coding;
} formats[] = {{"huffman-only", 1, "bytes"}, {"!huffman-only", 2, "matches"}};

static void write_texts(struct hufar_filter *filter, size_t format, const char *archive_format,
                        const char *path)
{
    struct archive *archive = new_writer(archive_format, NULL);
    assert_ok(hufar_filter_set_options(filter, formats[format].options));
    assert_ok(hufar_write_open_filename(filter, archive, path));
    assert_ok(add_member(archive, "first", FIRST_SIZE, DATA_TEXT));
    assert_ok(add_member(archive, "second", LARGE_SIZE, DATA_TEXT));
    assert_ok(add_member(archive, "last", SMALL_SIZE, DATA_TEXT));
    assert_ok(hufar_filter_close(filter));
    assert_ok(archive_write_free(archive));

    struct bytes stream;
    stream.data = read_file(path, &stream.size);
    assert_int_equal(stream.data[HUFAR_MAGIC_SIZE], formats[format].version);
    assert_true(bytes_coded_as(stream, formats[format].coding) > 4 * MIB);
    free(stream.data);
}

static void expect_texts(struct archive *archive, bool skip_second)
{
    struct archive_entry *entry = NULL;
    expect_member(archive, "first", FIRST_SIZE, DATA_TEXT);
    if (skip_second)
        assert_ok(archive_read_next_header(archive, &entry));
    else
        expect_member(archive, "second", LARGE_SIZE, DATA_TEXT);
    expect_member(archive, "last", SMALL_SIZE, DATA_TEXT);
}

static void damage_matters_only_in_blocks_that_are_read(void **state)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        write_texts(*state, i, "pax", "sample");
        flip_bit_in_file("sample", (long)size_of_file("sample") * 2 / 3);
        for (int can_seek = 0; can_seek <= 1; can_seek++) {
            struct client client = client_from_file("sample");
            struct archive *archive = new_reader();
            assert_ok(open_client_for_reading(*state, archive, &client, can_seek));
            expect_texts(archive, true);
            assert_ok(hufar_filter_close(*state));
            assert_int_equal(client.bytes_read < client.size * 3 / 4, can_seek);
            archive_read_free(archive);
            client_release(&client);
        }

        struct archive *archive = new_reader();
        assert_ok(hufar_read_open_filename(*state, archive, "sample"));
        assert_fatal(read_entries(archive));
        assert_says(*state, "offset");
        archive_read_free(archive);
    }
}

/* Its directory is at the end, so the reader goes there and back. */
static void a_7zip_seeks_both_ways(void **state)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        write_texts(*state, i, "7zip", "sample");
        struct archive *archive = new_reader();
        assert_ok(hufar_read_open_filename(*state, archive, "sample"));
        expect_texts(archive, false);
        assert_ok(hufar_filter_close(*state));
        archive_read_free(archive);
    }
}

static void streams_of_both_formats_may_be_joined(void **state)
{
    write_texts(*state, 0, "pax", "1");
    write_texts(*state, 1, "pax", "2");
    assert_runs("cat 1 2 1 >joined");
    struct archive *archive = new_reader();
    assert_ok(archive_read_set_options(archive, "read_concatenated_archives"));
    assert_ok(hufar_read_open_filename(*state, archive, "joined"));
    for (int i = 0; i < 3; i++)
        expect_texts(archive, i == 0);
    assert_int_equal(read_entries(archive), ARCHIVE_EOF);
    assert_ok(hufar_filter_close(*state));
    archive_read_free(archive);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        filter_test(damage_matters_only_in_blocks_that_are_read),
        filter_test(a_7zip_seeks_both_ways),
        filter_test(streams_of_both_formats_may_be_joined),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
