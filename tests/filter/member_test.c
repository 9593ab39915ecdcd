/* Writing an index through the filter, and opening an archive at a member. */
#include "filter/harness.h"
#include "support/indexes.h"

#include <errno.h>
#include <stdlib.h>

static void write_archive(struct hufar_filter *filter, const char *path, const char *format)
{
    struct archive *archive = new_writer(format, NULL);
    assert_ok(hufar_write_open_filename(filter, archive, path));
    assert_ok(add_sample(archive));
    for (int i = 0; i < 5; i++)
        assert_ok(add_member(archive, "again", LARGE_SIZE, DATA_RANDOM));
    assert_ok(add_member(archive, "./small", 77, DATA_TEXT));
    assert_ok(add_member(archive, "end", 5, DATA_TEXT));
    assert_ok(hufar_filter_close(filter));
    archive_write_free(archive);
}

static void an_index_is_written_only_on_request(void **state)
{
    write_archive(*state, "plain.huf", "pax");
    hufar_filter_set_index(*state, 1);
    write_archive(*state, "indexed.huf", "pax");
    write_archive(*state, "zip.huf", "zip");
    hufar_filter_set_index(*state, 0);
    write_archive(*state, "again.huf", "pax");
    assert_true(has_appendix("indexed.huf"));
    assert_false(has_appendix("zip.huf"));
    assert_false(has_appendix("plain.huf"));
    assert_runs("cmp plain.huf again.huf && huftar --verify -f indexed.huf");
}

/* Returns how many bytes of the file it took. */
static size_t expect_last_small(struct hufar_filter *filter, const char *path)
{
    struct client client = client_from_file(path);
    struct archive *archive = new_reader();
    assert_ok(hufar_filter_set_member(filter, "small"));
    assert_ok(open_client_for_reading(filter, archive, &client, true));
    expect_member(archive, "./small", 77, DATA_TEXT);
    expect_member(archive, "end", 5, DATA_TEXT);
    assert_int_equal(read_entries(archive), ARCHIVE_EOF);
    assert_ok(hufar_filter_close(filter));
    assert_in_range(hufar_filter_uncompressed_bytes(filter), 2048, 32 * KIB);
    archive_read_free(archive);
    client_release(&client);
    return client.bytes_read;
}

static void the_last_member_of_a_name_is_found_with_or_without_one(void **state)
{
    assert_ok(hufar_filter_set_options(*state, "huffman-only"));
    write_archive(*state, "plain.huf", "ustar");
    hufar_filter_set_index(*state, 1);
    write_archive(*state, "indexed.huf", "ustar");
    assert_runs("cp indexed.huf damaged.huf && hufcat plain.huf > a.tar");
    flip_bit_in_file("damaged.huf", -70);
    assert_runs("huftar -cf renamed.huf -s /end/small/ --format ustar @a.tar");
    forge_index("forged.huf", "plain.huf", "renamed.huf");

    assert_in_range(expect_last_small(*state, "indexed.huf"), 0, MIB);
    assert_in_range(expect_last_small(*state, "plain.huf"), 2 * MIB, SIZE_MAX);
    expect_last_small(*state, "damaged.huf");
    expect_last_small(*state, "forged.huf");
    expect_last_small(*state, "a.tar");

    size_t size = 0;
    void *file = read_file("damaged.huf", &size);
    struct archive *archive = new_reader();
    assert_ok(hufar_filter_set_member(*state, "./again/"));
    assert_ok(hufar_read_open_memory(*state, archive, file, size));
    expect_member(archive, "again", LARGE_SIZE, DATA_RANDOM);
    assert_ok(hufar_filter_close(*state));
    archive_read_free(archive);
    free(file);

    write_sample("sample.huf", "pax", NULL);
    assert_ok(hufar_filter_set_member(*state, NULL));
    expect_sample_in_file(*state, "sample.huf");
}

static void expect_refusal(struct hufar_filter *filter, const char *path, bool can_seek, int number,
                           const char *text)
{
    struct client client = client_from_file(path);
    struct archive *archive = new_reader();
    assert_fatal(open_client_for_reading(filter, archive, &client, can_seek));
    assert_int_equal(archive_errno(archive), number);
    assert_says(filter, text);
    assert_int_equal(client.closes, 1);
    archive_read_free(archive);
    client_release(&client);
}

static void what_cannot_be_found_fails_the_open(void **state)
{
    write_archive(*state, "plain.huf", "pax");
    hufar_filter_set_index(*state, 1);
    write_archive(*state, "indexed.huf", "pax");
    write_sample("zip.huf", "zip", NULL);
    assert_runs("head -c -1000 indexed.huf > cut.huf");

    assert_ok(hufar_filter_set_member(*state, "smal"));
    expect_refusal(*state, "indexed.huf", true, ENOENT, "'smal' is not in the archive");
    expect_refusal(*state, "plain.huf", true, ENOENT, "'smal' is not in the archive");
    assert_ok(hufar_filter_set_member(*state, "small"));
    expect_refusal(*state, "indexed.huf", false, ESPIPE, "cannot seek");
    expect_refusal(*state, "zip.huf", true, EILSEQ, "not a regular tar");
    expect_refusal(*state, "cut.huf", true, EILSEQ, "truncated");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        filter_test(an_index_is_written_only_on_request),
        filter_test(the_last_member_of_a_name_is_found_with_or_without_one),
        filter_test(what_cannot_be_found_fails_the_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
