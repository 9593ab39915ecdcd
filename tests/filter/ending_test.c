/* Closing a reader: after the last entry it must reach the end marker, and before that it must
 * not try. */
#include "filter/harness.h"

#include <errno.h>
#include <unistd.h>

enum closer { BY_FILTER, BY_ARCHIVE_CLOSE, BY_ARCHIVE_FREE, CLOSER_COUNT };

static int close_reader(struct hufar_filter *filter, struct archive *archive, enum closer closer)
{
    int result = ARCHIVE_OK;
    if (closer != BY_ARCHIVE_FREE)
        result = closer == BY_FILTER ? hufar_filter_close(filter) : archive_read_close(archive);
    archive_read_free(archive);
    if (closer != BY_ARCHIVE_FREE)
        assert_int_equal(hufar_filter_close(filter), result);
    return hufar_filter_close(filter);
}

/* The padding keeps the end of the stream out of the blocks that libarchive asks for. */
static struct client padded_sample(const char *format, const char *inner, size_t padding)
{
    write_plain_sample("plain", format, inner);
    assert_int_equal(truncate("plain", (off_t)(size_of_file("plain") + padding)), 0);
    compress_file("plain", "sample");
    return client_from_file("sample");
}

static void expect_cut_found_at_close(struct hufar_filter *filter, struct client client,
                                      enum closer closer, bool can_seek)
{
    client.size--;
    struct archive *archive = new_reader();
    assert_ok(open_client_for_reading(filter, archive, &client, can_seek));
    int count = 0;
    assert_int_equal(list_entries(archive, &count), ARCHIVE_EOF);
    assert_fatal(close_reader(filter, archive, closer));
    assert_says(filter, "offset");
    assert_int_equal(client.closes, 1);
    client.data = NULL;
    client_release(&client);
}

static void close_finds_a_cut_after_the_last_entry(void **state)
{
    const char *kinds[][2] = {{"pax", NULL}, {"cpio", NULL}, {"iso9660", NULL}, {"pax", "gzip"}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        struct client client = padded_sample(kinds[i][0], kinds[i][1], 600 * KIB);
        for (enum closer closer = 0; closer < CLOSER_COUNT; closer++) {
            expect_cut_found_at_close(*state, client, closer, true);
            expect_cut_found_at_close(*state, client, closer, false);
        }
        client_release(&client);
    }
}

static void the_filter_finds_a_cut_however_far_off(void **state)
{
    const char *kinds[][2] = {{"pax", NULL}, {"zip", NULL}, {"pax", "lz4"}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        struct client client = padded_sample(kinds[i][0], kinds[i][1], 3 * MIB);
        expect_cut_found_at_close(*state, client, BY_FILTER, false);
        client_release(&client);
    }
}

static void close_reports_an_entry_that_was_found_truncated(void **state)
{
    const char *kinds[][2] = {{"pax", NULL}, {"cpio", NULL}, {"pax", "gzip"}};
    for (size_t i = 0; i < 2 * COUNT_OF(kinds); i++) {
        write_plain_sample("cut", kinds[i / 2][0], kinds[i / 2][1]);
        assert_int_equal(truncate("cut", (off_t)(size_of_file("cut") / 2)), 0);
        compress_file("cut", "cut.huf");

        struct archive *archive = new_reader();
        assert_ok(hufar_read_open_filename(*state, archive, i % 2 ? "cut" : "cut.huf"));
        assert_fatal(read_entries(archive));
        assert_fatal(close_reader(*state, archive, BY_FILTER));
        assert_says(*state, "runcated");
    }
}

/* Detecting the format of so short an archive reads to its end. */
static void close_does_not_take_a_warning_for_truncation(void **state)
{
    assert_runs("echo text >a && tar -b1 -cf short a");
    for (int headers = 0; headers <= 2; headers++) {
        struct archive *archive = new_reader();
        struct archive_entry *entry = NULL;
        assert_ok(hufar_read_open_filename(*state, archive, "short"));
        for (int i = 0; i < headers; i++)
            archive_read_next_header(archive, &entry);
        archive_set_error(archive, EILSEQ, "a name cannot be converted");
        assert_ok(close_reader(*state, archive, BY_FILTER));
    }
}

static void close_finds_trailing_bytes(void **state)
{
    write_sample("sample", "pax", NULL);
    assert_runs("printf junk >>sample");
    struct archive *archive = new_reader();
    assert_ok(hufar_read_open_filename(*state, archive, "sample"));
    expect_sample(archive);
    assert_fatal(hufar_filter_close(*state));
    assert_int_equal(archive_errno(archive), EILSEQ);
    assert_string_equal(archive_error_string(archive), hufar_filter_error_string(*state));
    archive_read_free(archive);
}

static void stopping_early_reads_no_further(void **state)
{
    struct client client = padded_sample("pax", NULL, 0);
    client.size--;
    for (enum closer closer = 0; closer < CLOSER_COUNT; closer++) {
        client.position = 0;
        struct archive *archive = new_reader();
        assert_ok(open_client_for_reading(*state, archive, &client, false));
        expect_member(archive, "small", SMALL_SIZE, DATA_TEXT);
        const size_t position = client.position;
        assert_ok(close_reader(*state, archive, closer));
        assert_int_equal(client.position, position);
        assert_true(position < client.size / 2);
    }
    client_release(&client);
}

static void stopping_early_behind_an_inner_filter_reads_no_further(void **state)
{
    struct client client = padded_sample("pax", "gzip", 0);
    struct archive *archive = new_reader();
    assert_ok(open_client_for_reading(*state, archive, &client, false));
    expect_member(archive, "small", SMALL_SIZE, DATA_TEXT);
    const size_t position = client.position;
    assert_ok(close_reader(*state, archive, BY_FILTER));
    assert_int_equal(client.position, position);
    client_release(&client);
}

static void abort_reads_no_further_even_after_the_last_entry(void **state)
{
    struct client client = padded_sample("pax", NULL, 3 * MIB);
    client.size--;
    struct archive *archive = new_reader();
    assert_ok(open_client_for_reading(*state, archive, &client, false));
    expect_sample(archive);
    hufar_filter_abort(*state);
    assert_int_equal(client.closes, 1);
    assert_ok(close_reader(*state, archive, BY_FILTER));
    client_release(&client);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        filter_test(close_finds_a_cut_after_the_last_entry),
        filter_test(the_filter_finds_a_cut_however_far_off),
        filter_test(close_reports_an_entry_that_was_found_truncated),
        filter_test(close_does_not_take_a_warning_for_truncation),
        filter_test(close_finds_trailing_bytes),
        filter_test(stopping_early_reads_no_further),
        filter_test(stopping_early_behind_an_inner_filter_reads_no_further),
        filter_test(abort_reads_no_further_even_after_the_last_entry),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
