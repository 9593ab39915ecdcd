/* The messages of libarchive that the filter depends on. A failure here means new wording. */
#include "filter/error_text.h"
#include "filter/harness.h"

/* An archive of three entries that has rejected a call after `headers` calls for a header. */
static struct archive *rejected_after(int headers)
{
    struct archive *archive = new_reader();
    struct archive_entry *entry = NULL;
    write_plain_sample("sample", "pax", NULL);
    assert_ok(archive_read_open_filename(archive, "sample", 512));
    for (int i = 0; i < headers; i++)
        archive_read_next_header(archive, &entry);
    assert_false(hfr_error_says_wrong_state(archive));
    assert_fatal(archive_read_set_open_callback(archive, NULL));
    assert_true(hfr_error_says_wrong_state(archive));
    return archive;
}

static void a_rejection_tells_whether_the_end_was_reached(void **state)
{
    (void)state;
    for (int headers = 0; headers <= 4; headers++) {
        struct archive *archive = rejected_after(headers);
        assert_int_equal(hfr_error_says_at_end(archive), headers == 4);
        assert_int_equal(hfr_error_says_before_end(archive), headers < 4);
        archive_read_free(archive);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {scratch_test(a_rejection_tells_whether_the_end_was_reached)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
