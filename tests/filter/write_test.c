/* What libarchive's writer leaves to a filter in its callbacks. */
#include "filter/harness.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void expect_unsealed(struct hufar_filter *filter, const char *path)
{
    size_t size = 0;
    assert_int_equal(decompress_file(path, &size), HUFAR_ERROR_TRUNCATED);
    struct archive *archive = new_reader();
    if (hufar_read_open_filename(filter, archive, path) == ARCHIVE_OK)
        read_entries(archive);
    assert_fatal(hufar_filter_close(filter));
    archive_read_free(archive);
}

static void a_full_disk_at_the_last_byte_fails_close(void **state)
{
    write_sample("sample", "pax", NULL);
    struct client client = {.capacity = size_of_file("sample") - 1};
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(open_client_for_writing(*state, archive, &client));
    assert_ok(add_sample(archive));

    archive_write_close(archive); /* whose result says nothing */
    assert_int_equal(archive_errno(archive), ENOSPC);
    assert_string_equal(archive_error_string(archive), "the disk is full");
    archive_write_free(archive);
    assert_fatal(hufar_filter_close(*state));
    assert_string_equal(hufar_filter_error_string(*state), "the disk is full");
    assert_int_equal(client.closes, 1);
    client_release(&client);
}

static void a_full_device_fails_close(void **state)
{
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(hufar_write_open_filename(*state, archive, "/dev/full"));
    assert_ok(add_member(archive, "small", SMALL_SIZE, DATA_TEXT));
    assert_fatal(hufar_filter_close(*state));
    assert_says(*state, strerror(ENOSPC));
    assert_int_equal(archive_errno(archive), ENOSPC);
    archive_write_free(archive);
}

static void a_buffer_one_byte_short_fails_close(void **state)
{
    write_sample("sample", "pax", NULL);
    const size_t capacity = size_of_file("sample") - 1;
    uint8_t *buffer = guarded_alloc(capacity, true);
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(hufar_write_open_memory(*state, archive, buffer, capacity, NULL));
    assert_ok(add_sample(archive));
    assert_fatal(hufar_filter_close(*state));
    assert_says(*state, "does not fit");
    archive_write_free(archive);
    guarded_free(buffer, capacity);
}

static void the_first_failure_stays_though_the_disk_recovers(void **state)
{
    struct client client = {.failing_call = 3};
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(open_client_for_writing(*state, archive, &client));
    assert_fatal(add_sample(archive));
    const size_t size = client.size;

    assert_int_not_equal(add_member(archive, "later", SMALL_SIZE, DATA_TEXT), ARCHIVE_OK);
    assert_fatal(hufar_filter_close(*state));
    assert_fatal(hufar_filter_close(*state));
    assert_string_equal(hufar_filter_error_string(*state), "the client failed");
    assert_int_equal(client.size, size);
    archive_write_free(archive);
    client_release(&client);
}

static void each_callback_may_fail_in_turn(void **state)
{
    for (int call = 1, failures = 1; failures > 0; call++) {
        struct client client = {.failing_call = call, .piece = MIB};
        struct archive *archive = new_writer("pax", NULL);
        if (open_client_for_writing(*state, archive, &client) == ARCHIVE_OK)
            add_member(archive, "only", MIB, DATA_DNA);
        failures = hufar_filter_close(*state) != ARCHIVE_OK;
        archive_write_free(archive);
        assert_int_equal(failures, client.failures);
        assert_string_equal(hufar_filter_error_string(*state), failures ? "the client failed" : "");
        assert_int_equal(client.closes, call > 1); /* as in libarchive: not if the opener fails */
        client_release(&client);
    }
}

static void an_aborted_archive_gets_no_end_marker(void **state)
{
    const size_t sizes[] = {SMALL_SIZE, LARGE_SIZE}; /* before the first block, and after */
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        struct archive *archive = new_writer("pax", NULL);
        assert_ok(hufar_write_open_filename(*state, archive, "aborted"));
        assert_ok(add_member(archive, "only", sizes[i], DATA_DNA));
        hufar_filter_abort(*state);
        assert_fatal(hufar_filter_close(*state));
        assert_says(*state, "aborted");
        archive_write_free(archive);
        expect_unsealed(*state, "aborted");
    }
}

static void abort_does_not_pad_the_open_entry(void **state)
{
    const char *kinds[][2] = {{"pax", NULL}, {"zip", NULL}, {"7zip", NULL}, {"pax", "gzip"}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        struct archive *archive = new_writer(kinds[i][0], kinds[i][1]);
        assert_ok(hufar_write_open_filename(*state, archive, "aborted"));
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, "huge");
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, (la_int64_t)1 << 40);
        assert_ok(archive_write_header(archive, entry));
        assert_int_equal(archive_write_data(archive, "start", 5), 5);
        hufar_filter_abort(*state);
        assert_true(hufar_filter_uncompressed_bytes(*state) < (int64_t)MIB);
        archive_write_free(archive);
        archive_entry_free(entry);
        expect_unsealed(*state, "aborted");
    }
}

static void closing_a_failed_archive_does_not_seal_it(void **state)
{
    for (int by_libarchive = 0; by_libarchive <= 1; by_libarchive++) {
        struct archive *archive = new_writer("pax", NULL);
        assert_ok(hufar_write_open_filename(*state, archive, "failed"));
        assert_ok(add_sample(archive));
        archive_write_fail(archive);
        if (by_libarchive)
            archive_write_close(archive);
        assert_fatal(hufar_filter_close(*state));
        archive_write_free(archive);
        expect_unsealed(*state, "failed");
    }
}

static void an_inner_filter_that_fails_at_close_does_not_seal_it(void **state)
{
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(archive_write_add_filter_program(archive, "sh -c \"cat; exit 1\""));
    assert_ok(hufar_write_open_filename(*state, archive, "failed"));
    assert_ok(add_member(archive, "small", SMALL_SIZE, DATA_TEXT));
    archive_write_free(archive);
    assert_fatal(hufar_filter_close(*state));
    expect_unsealed(*state, "failed");
}

static void a_refused_entry_does_not_spoil_the_archive(void **state)
{
    char long_name[300] = {0};
    memset(long_name, 'n', sizeof long_name - 1);
    struct archive *archive = new_writer("ustar", NULL);
    assert_ok(hufar_write_open_filename(*state, archive, "sample"));
    assert_ok(add_sample(archive));
    assert_int_equal(add_member(archive, long_name, 1, DATA_TEXT), ARCHIVE_FAILED);
    assert_ok(hufar_filter_close(*state));
    archive_write_free(archive);
    expect_sample_in_file(*state, "sample");
}

static void raw_data_is_not_padded(void **state)
{
    const size_t size = 12345;
    uint8_t *data = make_data(size, DATA_TEXT, size);
    struct archive *archive = new_writer("raw", NULL);
    assert_ok(hufar_write_open_filename(*state, archive, "raw"));
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_filetype(entry, AE_IFREG);
    assert_ok(archive_write_header(archive, entry));
    for (size_t i = 0; i < size; i++)
        assert_int_equal(archive_write_data(archive, data + i, 1), 1);
    assert_ok(hufar_filter_close(*state));
    archive_write_free(archive);
    archive_entry_free(entry);
    free(data);

    archive = new_reader();
    assert_ok(archive_read_support_format_raw(archive));
    assert_ok(hufar_read_open_filename(*state, archive, "raw"));
    expect_member(archive, "data", size, DATA_TEXT);
    assert_ok(hufar_filter_close(*state));
    archive_read_free(archive);
}

static void the_archive_cannot_hold_itself(void **state)
{
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(hufar_write_open_filename(*state, archive, "self"));
    struct stat info;
    assert_int_equal(stat("self", &info), 0);
    struct archive_entry *entry = archive_entry_new();
    archive_entry_copy_stat(entry, &info);
    archive_entry_set_pathname(entry, "alias");
    assert_int_equal(archive_write_header(archive, entry), ARCHIVE_FAILED);
    assert_contains(archive_error_string(archive), "itself");
    archive_entry_free(entry);
    archive_write_free(archive);
}

static void the_counters_see_both_sides_of_the_stage(void **state)
{
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(hufar_write_open_filename(*state, archive, "dna"));
    assert_ok(add_member(archive, "only", MIB, DATA_DNA));
    assert_ok(hufar_filter_close(*state));
    archive_write_free(archive);
    size_t size = 0;
    assert_int_equal(decompress_file("dna", &size), HUFAR_OK);
    assert_true(size_of_file("dna") < size / 2);
    assert_int_equal(hufar_filter_uncompressed_bytes(*state), size);
    assert_int_equal(hufar_filter_compressed_bytes(*state), size_of_file("dna"));

    archive = new_reader();
    assert_ok(hufar_read_open_filename(*state, archive, "dna"));
    assert_int_equal(read_entries(archive), ARCHIVE_EOF);
    assert_ok(hufar_filter_close(*state));
    archive_read_free(archive);
    assert_int_equal(hufar_filter_uncompressed_bytes(*state), size);
    assert_int_equal(hufar_filter_compressed_bytes(*state), size_of_file("dna"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        filter_test(a_full_disk_at_the_last_byte_fails_close),
        filter_test(a_full_device_fails_close),
        filter_test(a_buffer_one_byte_short_fails_close),
        filter_test(the_first_failure_stays_though_the_disk_recovers),
        filter_test(each_callback_may_fail_in_turn),
        filter_test(an_aborted_archive_gets_no_end_marker),
        filter_test(abort_does_not_pad_the_open_entry),
        filter_test(closing_a_failed_archive_does_not_seal_it),
        filter_test(an_inner_filter_that_fails_at_close_does_not_seal_it),
        filter_test(a_refused_entry_does_not_spoil_the_archive),
        filter_test(raw_data_is_not_padded),
        filter_test(the_archive_cannot_hold_itself),
        filter_test(the_counters_see_both_sides_of_the_stage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
