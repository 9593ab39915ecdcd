/* Opening, closing, freeing and reusing in every order. */
#include "filter/harness.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

/* Present only under a leak checker. */
void pause_leak_check(void) __asm__("__lsan_disable") __attribute__((weak));
void resume_leak_check(void) __asm__("__lsan_enable") __attribute__((weak));

static void freeing_the_archive_finishes_it(void **state)
{
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(hufar_write_open_filename(*state, archive, "sample"));
    assert_ok(add_sample(archive));
    assert_ok(archive_write_free(archive));
    hufar_filter_abort(*state); /* too late to matter */
    assert_ok(hufar_filter_close(*state));
    expect_sample_in_file(*state, "sample");
}

static void an_archive_outlives_its_filter(void **state)
{
    (void)state;
    struct hufar_filter *filter = hufar_filter_new();
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(hufar_write_open_filename(filter, archive, "sample"));
    hufar_filter_free(filter);
    assert_ok(add_sample(archive));
    assert_ok(archive_write_free(archive));

    filter = hufar_filter_new();
    archive = new_reader();
    assert_ok(hufar_read_open_filename(filter, archive, "sample"));
    hufar_filter_free(filter);
    expect_sample(archive);
    assert_ok(archive_read_free(archive));
}

static void freeing_a_failed_writer_releases_the_client(void **state)
{
    struct client client = {0};
    struct archive *archive = new_writer("pax", NULL);
    if (pause_leak_check) /* on this path libarchive 3.6 leaks its own output buffer */
        pause_leak_check();
    assert_ok(open_client_for_writing(*state, archive, &client));
    if (resume_leak_check)
        resume_leak_check();
    assert_ok(add_sample(archive));
    archive_write_fail(archive);
    archive_write_free(archive);
    assert_int_equal(client.closes, 1);
    assert_fatal(hufar_filter_close(*state));

    uint64_t size = 0;
    assert_int_equal(hufar_decompressed_size(&size, client.data, client.size),
                     HUFAR_ERROR_TRUNCATED);
    client_release(&client);
}

static void an_old_archive_may_be_freed_during_the_next(void **state)
{
    struct archive *old = new_writer("pax", NULL);
    assert_ok(hufar_write_open_filename(*state, old, "old"));
    hufar_filter_abort(*state);

    struct archive *archive = new_writer("pax", NULL);
    assert_ok(hufar_write_open_filename(*state, archive, "sample"));
    archive_write_close(old);
    archive_write_free(old);
    assert_ok(add_sample(archive));
    assert_ok(hufar_filter_close(*state));
    archive_write_free(archive);
    expect_sample_in_file(*state, "sample");
}

/* After 3.8.9, archive_write_close() runs no callback in the fatal state, and archive_write_free()
 * runs them instead. The linker sends the filter's calls here, to imitate that on any version. */
static bool close_does_nothing;
int real_write_close(struct archive *archive) __asm__("__real_archive_write_close");
int wrap_write_close(struct archive *archive) __asm__("__wrap_archive_write_close");

int wrap_write_close(struct archive *archive)
{
    return close_does_nothing ? ARCHIVE_FATAL : real_write_close(archive);
}

static void abort_releases_the_client_even_if_libarchive_does_not(void **state)
{
    struct client client = {0};
    struct archive *old = new_writer("pax", "gzip");
    assert_ok(open_client_for_writing(*state, old, &client));
    assert_ok(add_member(old, "small", SMALL_SIZE, DATA_TEXT));
    close_does_nothing = true;
    hufar_filter_abort(*state);
    close_does_nothing = false;
    assert_int_equal(client.closes, 1);
    const int calls = client.calls;

    struct archive *archive = new_writer("pax", NULL);
    assert_ok(hufar_write_open_filename(*state, archive, "sample"));
    archive_write_close(old);
    archive_write_free(old);
    assert_int_equal(client.calls, calls);
    assert_ok(add_sample(archive));
    assert_ok(hufar_filter_close(*state));
    archive_write_free(archive);
    expect_sample_in_file(*state, "sample");
    client_release(&client);
}

static void a_busy_filter_refuses_a_second_archive(void **state)
{
    struct archive *archive = new_writer("pax", NULL);
    struct archive *second = new_writer("pax", NULL);
    assert_ok(hufar_write_open_filename(*state, archive, "sample"));
    assert_fatal(hufar_write_open_filename(*state, second, "second"));
    assert_says(*state, "open archive");
    assert_false(file_exists("second"));
    archive_write_free(second);

    assert_ok(add_sample(archive));
    assert_ok(hufar_filter_close(*state));
    archive_write_free(archive);
    expect_sample_in_file(*state, "sample");
}

static void an_archive_that_is_not_new_is_refused_untouched(void **state)
{
    struct client client = {0};
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(archive_write_open_filename(archive, "plain"));
    assert_fatal(open_client_for_writing(*state, archive, &client));
    assert_says(*state, "state");
    archive_write_close(archive);
    archive_write_free(archive);

    archive = new_reader();
    assert_ok(archive_read_open_filename(archive, "plain", 512));
    assert_fatal(open_client_for_reading(*state, archive, &client, true));
    assert_says(*state, "state");
    archive_read_free(archive);
    assert_int_equal(client.calls, 0);
}

static void a_file_that_cannot_be_opened_is_named(void **state)
{
    struct archive *archive = new_writer("pax", NULL);
    assert_fatal(hufar_write_open_filename(*state, archive, "no/such"));
    assert_says(*state, "'no/such'");
    assert_int_equal(archive_errno(archive), ENOENT);
    assert_fatal(hufar_filter_close(*state));
    archive_write_free(archive);

    archive = new_reader();
    assert_fatal(hufar_read_open_filename(*state, archive, "missing"));
    assert_says(*state, "'missing'");
    assert_fatal(hufar_read_open_filename(*state, archive, "."));
    assert_says(*state, strerror(EISDIR));
    assert_fatal(hufar_read_open_fd(*state, archive, -1));
    assert_says(*state, strerror(EBADF));
    archive_read_free(archive);
}

static void an_inner_filter_that_cannot_start_closes_the_client(void **state)
{
    signal(SIGPIPE, SIG_IGN);
    struct client client = {0};
    struct archive *archive = new_writer("pax", NULL);
    assert_ok(archive_write_add_filter_program(archive, "./no-such-program"));
    /* From libarchive 3.8.2, the open succeeds and a later call fails. */
    if (open_client_for_writing(*state, archive, &client) == ARCHIVE_OK)
        add_sample(archive);
    assert_fatal(hufar_filter_close(*state));
    assert_says(*state, "program");
    assert_int_equal(client.closes, 1);
    archive_write_free(archive);
    client_release(&client);
}

static void a_failed_open_closes_the_client_once(void **state)
{
    write_data_file("noise", 5000, DATA_RANDOM, 1);
    compress_file("noise", "noise.huf");
    for (int i = 0; i < 2; i++) {
        struct client client = client_from_file(i ? "noise" : "noise.huf");
        struct archive *archive = new_reader();
        assert_fatal(open_client_for_reading(*state, archive, &client, true));
        assert_says(*state, "Unrecognized archive format");
        assert_int_equal(client.closes, 1);
        archive_read_free(archive);
        assert_fatal(hufar_filter_close(*state));
        assert_int_equal(client.closes, 1);
        client_release(&client);
    }
}

static void missing_callbacks_are_refused(void **state)
{
    struct archive *archive = new_writer("pax", NULL);
    assert_fatal(hufar_write_open(*state, archive, NULL, NULL, NULL, NULL));
    assert_says(*state, "no write callback");
    archive_write_free(archive);
    archive = new_reader();
    assert_fatal(hufar_read_open(*state, archive, NULL, NULL, NULL, NULL, NULL));
    assert_says(*state, "no read callback");
    archive_read_free(archive);
}

static void a_filter_that_was_never_opened_closes(void **state)
{
    hufar_filter_abort(*state);
    assert_ok(hufar_filter_close(*state));
    assert_string_equal(hufar_filter_error_string(*state), "");
    assert_int_equal(hufar_filter_compressed_bytes(*state), 0);
    hufar_filter_free(NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        filter_test(freeing_the_archive_finishes_it),
        filter_test(an_archive_outlives_its_filter),
        filter_test(freeing_a_failed_writer_releases_the_client),
        filter_test(an_old_archive_may_be_freed_during_the_next),
        filter_test(abort_releases_the_client_even_if_libarchive_does_not),
        filter_test(a_busy_filter_refuses_a_second_archive),
        filter_test(an_archive_that_is_not_new_is_refused_untouched),
        filter_test(a_file_that_cannot_be_opened_is_named),
        filter_test(an_inner_filter_that_cannot_start_closes_the_client),
        filter_test(a_failed_open_closes_the_client_once),
        filter_test(missing_callbacks_are_refused),
        filter_test(a_filter_that_was_never_opened_closes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
