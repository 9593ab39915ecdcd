/* Skipping and seeking. */
#include "filter/harness.h"

#include <string.h>
#include <unistd.h>

static void listing_hops_over_what_it_skips(void **state)
{
    write_plain_sample("plain", "pax", NULL);
    compress_file("plain", "compressed");
    for (int i = 0; i < 2; i++) {
        struct client client = client_from_file(i ? "plain" : "compressed");
        client.piece = KIB;
        struct archive *archive = new_reader();
        assert_ok(open_client_for_reading(*state, archive, &client, true));
        int count = 0;
        assert_int_equal(list_entries(archive, &count), ARCHIVE_EOF);
        assert_int_equal(count, 3);
        assert_ok(hufar_filter_close(*state));
        assert_true(client.bytes_read < client.size / 2);
        archive_read_free(archive);
        client_release(&client);
    }
}

static void skipped_blocks_are_not_decoded_even_on_a_pipe(void **state)
{
    write_sample("sample", "pax", NULL);
    flip_bit_in_file("sample", (long)LARGE_SIZE / 2 + 5000);
    for (int can_seek = 0; can_seek <= 1; can_seek++) {
        struct client client = client_from_file("sample");
        struct archive *archive = new_reader();
        assert_ok(open_client_for_reading(*state, archive, &client, can_seek));
        expect_member(archive, "small", SMALL_SIZE, DATA_TEXT);
        struct archive_entry *entry = NULL;
        assert_ok(archive_read_next_header(archive, &entry));
        expect_member(archive, "last", SMALL_SIZE, DATA_SKEWED);
        assert_ok(hufar_filter_close(*state));
        archive_read_free(archive);
        client_release(&client);
    }
}

static void expect_listing_to_fail(struct hufar_filter *filter, const char *path)
{
    for (int source = 0; source < 3; source++) {
        struct client client = client_from_file(path);
        struct archive *archive = new_reader();
        assert_ok(source == 2 ? hufar_read_open_filename(filter, archive, path)
                              : open_client_for_reading(filter, archive, &client, source));
        int count = 0;
        assert_fatal(list_entries(archive, &count));
        assert_int_equal(count, 2);
        assert_fatal(hufar_filter_close(filter));
        archive_read_free(archive);
        client_release(&client);
    }
}

static void a_failed_skip_fails_the_next_read(void **state)
{
    write_sample("sample", "pax", NULL);
    assert_int_equal(truncate("sample", (off_t)LARGE_SIZE / 2), 0);
    expect_listing_to_fail(*state, "sample");
    assert_says(*state, "offset");
}

static void a_skip_stops_at_the_end_of_a_cut_tar(void **state)
{
    write_plain_sample("plain", "pax", NULL);
    assert_int_equal(truncate("plain", (off_t)LARGE_SIZE / 2), 0);
    compress_file("plain", "compressed");
    expect_listing_to_fail(*state, "plain");
    expect_listing_to_fail(*state, "compressed");
    assert_says(*state, "Truncated");
}

static void zip_keeps_its_modes_where_it_can_seek(void **state)
{
    write_sample("sample", "zip", NULL);
    struct archive *archive = new_reader();
    assert_ok(hufar_read_open_filename(*state, archive, "sample"));
    struct archive_entry *entry = NULL;
    assert_ok(archive_read_next_header(archive, &entry));
    assert_int_equal(archive_entry_perm(entry), 0751);
    archive_read_free(archive);
}

static void the_size_is_measured_once(void **state)
{
    write_sample("sample", "7zip", NULL);
    struct client client = client_from_file("sample");
    client.piece = KIB;
    struct archive *archive = new_reader();
    assert_ok(open_client_for_reading(*state, archive, &client, true));
    struct archive_entry *entry = NULL;
    assert_ok(archive_read_next_header(archive, &entry));

    /* This seeks back to the start, which libarchive does by way of the end. */
    const int seeks = client.seeks;
    char byte = 0;
    assert_int_equal(archive_read_data(archive, &byte, 1), 1);
    assert_in_range(client.seeks - seeks, 0, 2);
    archive_read_free(archive);
    client_release(&client);
}

/* Zip's bidder seeks to the end, ignores the failure, and goes on with the bytes it was lent. */
static void a_failed_seek_keeps_the_position_and_the_buffer(void **state)
{
    write_sample("sample", "zip", NULL);
    assert_int_equal(truncate("sample", (off_t)size_of_file("sample") - 1), 0);
    struct archive *archive = new_reader();
    assert_ok(hufar_read_open_filename(*state, archive, "sample"));
    expect_member(archive, "small", SMALL_SIZE, DATA_TEXT);

    struct archive_entry *entry = NULL;
    assert_ok(archive_read_next_header(archive, &entry));
    static uint8_t actual[2 * MIB];
    static uint8_t expected[LARGE_SIZE];
    fill_data(expected, LARGE_SIZE, DATA_RANDOM, LARGE_SIZE);
    assert_int_equal(archive_read_data(archive, actual, sizeof actual), sizeof actual);
    assert_true(memcmp(actual, expected, sizeof actual) == 0);
    assert_fatal(hufar_filter_close(*state));
    assert_says(*state, "offset");
    archive_read_free(archive);
}

static void a_seek_callback_that_cannot_seek_means_a_pipe(void **state)
{
    write_sample("sample", "zip", NULL);
    struct client client = client_from_file("sample");
    client.failing_call = 2;
    struct archive *archive = new_reader();
    assert_ok(open_client_for_reading(*state, archive, &client, true));
    expect_sample(archive);
    assert_ok(hufar_filter_close(*state));
    assert_int_equal(client.seeks, 0);
    archive_read_free(archive);
    client_release(&client);
}

static void a_7zip_on_a_pipe_is_an_error(void **state)
{
    write_sample("sample", "7zip", NULL);
    struct client client = client_from_file("sample");
    struct archive *archive = new_reader();
    assert_ok(open_client_for_reading(*state, archive, &client, false));
    assert_true(read_entries(archive) < ARCHIVE_WARN);
    assert_fatal(hufar_filter_close(*state));
    archive_read_free(archive);
    client_release(&client);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        filter_test(listing_hops_over_what_it_skips),
        filter_test(skipped_blocks_are_not_decoded_even_on_a_pipe),
        filter_test(a_failed_skip_fails_the_next_read),
        filter_test(a_skip_stops_at_the_end_of_a_cut_tar),
        filter_test(zip_keeps_its_modes_where_it_can_seek),
        filter_test(the_size_is_measured_once),
        filter_test(a_failed_seek_keeps_the_position_and_the_buffer),
        filter_test(a_seek_callback_that_cannot_seek_means_a_pipe),
        filter_test(a_7zip_on_a_pipe_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
