/* Bad input, and whose message tells of it. */
#include "filter/harness.h"

#include <errno.h>
#include <string.h>

static void a_damaged_first_block_is_not_an_unknown_format(void **state)
{
    write_sample("sample", "pax", NULL);
    flip_bit_in_file("sample", 5000);
    struct archive *archive = new_reader();
    assert_fatal(hufar_read_open_filename(*state, archive, "sample"));
    assert_says(*state, "offset");
    assert_string_equal(archive_error_string(archive), hufar_filter_error_string(*state));
    assert_int_equal(archive_errno(archive), EILSEQ);
    archive_read_free(archive);
}

static void later_damage_is_not_a_truncated_tar(void **state)
{
    write_sample("sample", "pax", NULL);
    flip_bit_in_file("sample", (long)LARGE_SIZE / 2 + 5000);
    struct archive *archive = new_reader();
    assert_ok(hufar_read_open_filename(*state, archive, "sample"));
    assert_fatal(read_entries(archive));
    assert_says(*state, "offset");
    assert_fatal(archive_read_close(archive));
    assert_string_equal(archive_error_string(archive), hufar_filter_error_string(*state));
    archive_read_free(archive);
}

static void no_bytes_are_an_empty_archive(void **state)
{
    struct archive *archive = new_reader();
    assert_ok(hufar_read_open_memory(*state, archive, NULL, 0));
    assert_int_equal(read_entries(archive), ARCHIVE_EOF);
    assert_ok(hufar_filter_close(*state));
    assert_int_equal(hufar_filter_is_active(*state), 0);
    archive_read_free(archive);
}

static void a_stream_cut_anywhere_is_an_error(void **state)
{
    struct client whole = {0};
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(open_client_for_writing(*state, archive, &whole));
    assert_ok(add_member(archive, "only", 20, DATA_TEXT));
    archive_write_free(archive);

    for (size_t size = 1; size < whole.size; size++) {
        archive = new_reader();
        if (hufar_read_open_memory(*state, archive, whole.data, size) == ARCHIVE_OK)
            read_entries(archive);
        assert_fatal(hufar_filter_close(*state));
        assert_int_equal(hufar_filter_is_active(*state), 1);
        archive_read_free(archive);
    }
    client_release(&whole);
}

static void input_that_only_begins_like_the_magic_passes_through(void **state)
{
    const char *inputs[] = {"x", "\x89PNG and more", "\x89HUx", "\x89Hx"};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        write_file("input", inputs[i], strlen(inputs[i]));
        struct client client = client_from_file("input");
        client.piece = 1;
        struct archive *archive = archive_read_new();
        assert_ok(archive_read_support_format_raw(archive));
        assert_ok(open_client_for_reading(*state, archive, &client, false));
        struct archive_entry *entry = NULL;
        char text[32] = {0};
        assert_ok(archive_read_next_header(archive, &entry));
        assert_int_equal(archive_read_data(archive, text, sizeof text), client.size);
        assert_string_equal(text, inputs[i]);
        archive_read_free(archive);
        client_release(&client);
    }
}

static void fail_each_callback_in_turn(struct hufar_filter *filter, const char *path)
{
    for (int call = 1, failures = 1; failures > 0; call++) {
        struct client client = client_from_file(path);
        client.piece = 256 * KIB;
        client.failing_call = call;
        struct archive *archive = new_reader();
        int count = 0;
        if (open_client_for_reading(filter, archive, &client, true) == ARCHIVE_OK)
            list_entries(archive, &count);
        const int result = hufar_filter_close(filter);
        archive_read_free(archive);

        failures = client.failures;
        const bool was_asked_if_it_seeks = call == 2 || call == 3;
        const bool must_fail = failures > 0 && !was_asked_if_it_seeks;
        assert_int_equal(result, must_fail ? ARCHIVE_FATAL : ARCHIVE_OK);
        assert_string_equal(hufar_filter_error_string(filter),
                            must_fail ? "the client failed" : "");
        assert_int_equal(client.closes, 1);
        client_release(&client);
    }
}

static void each_callback_may_fail_in_turn(void **state)
{
    const char *formats[] = {"pax", "zip"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        struct archive *archive = new_writer(formats[i], NULL);
        assert_ok(archive_write_open_filename(archive, "plain"));
        assert_ok(add_member(archive, "only", 700 * KIB, DATA_RANDOM));
        assert_ok(archive_write_free(archive));
        compress_file("plain", "compressed");
        fail_each_callback_in_turn(*state, "plain");
        fail_each_callback_in_turn(*state, "compressed");
    }
}

static void no_member_is_extracted_over_the_archive(void **state)
{
    write_sample("small", "pax", NULL);
    struct archive *archive = new_reader();
    assert_ok(hufar_read_open_filename(*state, archive, "small"));
    struct archive_entry *entry = NULL;
    assert_ok(archive_read_next_header(archive, &entry));
    assert_int_not_equal(archive_read_extract(archive, entry, 0), ARCHIVE_OK);
    archive_read_free(archive);
    expect_sample_in_file(*state, "small");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        filter_test(a_damaged_first_block_is_not_an_unknown_format),
        filter_test(later_damage_is_not_a_truncated_tar),
        filter_test(no_bytes_are_an_empty_archive),
        filter_test(a_stream_cut_anywhere_is_an_error),
        filter_test(input_that_only_begins_like_the_magic_passes_through),
        filter_test(each_callback_may_fail_in_turn),
        filter_test(no_member_is_extracted_over_the_archive),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
