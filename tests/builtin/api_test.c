/* The built-in filter through libarchive's functions, for what its programs cannot show.
 *
 * usage: api_test library|program */
#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

enum { SMALL = 20000, LARGE = 9 << 20 /* several blocks */ };

static int enabled; /* what enabling the filter returns: a warning if it runs a program */
static uint8_t content[LARGE];

static struct {
    uint8_t bytes[LARGE + SMALL];
    size_t size;
    size_t limit; /* a write past it fails, but only once */
    size_t read;
} file;

static la_ssize_t write_to_file(struct archive *archive, void *context, const void *data,
                                size_t size)
{
    (void)context;
    if (file.size + size > file.limit) {
        file.limit = sizeof file.bytes;
        archive_set_error(archive, ENOSPC, "the client's reason");
        return -1;
    }
    memcpy(file.bytes + file.size, data, size);
    file.size += size;
    return (la_ssize_t)size;
}

static la_ssize_t read_one_byte(struct archive *archive, void *context, const void **data)
{
    (void)context;
    if (file.read == file.limit) {
        archive_set_error(archive, EIO, "the client's reason");
        return -1;
    }
    if (file.read == file.size)
        return 0;
    *data = &file.bytes[file.read++];
    return 1;
}

static struct archive *new_writer(void)
{
    struct archive *archive = archive_write_new();
    assert_int_equal(archive_write_set_format_ustar(archive), ARCHIVE_OK);
    assert_int_equal(archive_write_add_filter_huffman(archive), enabled);
    return archive;
}

/* Opens the archive, and begins its one member. */
static void begin_member(struct archive *archive, size_t size)
{
    file.size = file.read = 0;
    file.limit = sizeof file.bytes;
    archive_write_set_bytes_in_last_block(archive, 1);
    assert_int_equal(archive_write_open(archive, NULL, NULL, write_to_file, NULL), ARCHIVE_OK);

    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, "member");
    archive_entry_set_mode(entry, AE_IFREG | 0644);
    archive_entry_set_size(entry, (la_int64_t)size);
    assert_int_equal(archive_write_header(archive, entry), ARCHIVE_OK);
    archive_entry_free(entry);
}

static void assert_is_huffman(struct archive *archive)
{
    assert_int_equal(archive_filter_count(archive), 2);
    assert_int_equal(archive_filter_code(archive, 0), ARCHIVE_FILTER_HUFFMAN);
    assert_string_equal(archive_filter_name(archive, 0), "huffman");
}

static void write_and_free(struct archive *archive)
{
    begin_member(archive, SMALL);
    assert_is_huffman(archive);
    for (size_t i = 0; i < SMALL; i++)
        assert_int_equal(archive_write_data(archive, &content[i], 1), 1);
    assert_int_equal(archive_write_close(archive), ARCHIVE_OK);
    assert_int_equal(archive_filter_bytes(archive, -1), file.size);
    assert_int_equal(archive_write_free(archive), ARCHIVE_OK);
}

static struct archive *new_reader(void)
{
    struct archive *archive = archive_read_new();
    assert_int_equal(archive_read_support_format_tar(archive), ARCHIVE_OK);
    return archive;
}

static void read_and_free(struct archive *archive)
{
    uint8_t data[SMALL + 1];
    struct archive_entry *entry = NULL;
    file.read = 0;
    assert_int_equal(archive_read_open(archive, NULL, NULL, read_one_byte, NULL), ARCHIVE_OK);
    assert_int_equal(archive_read_next_header(archive, &entry), ARCHIVE_OK);
    assert_is_huffman(archive);
    assert_int_equal(archive_read_data(archive, data, sizeof data), SMALL);
    assert_memory_equal(data, content, SMALL);
    assert_int_equal(archive_read_next_header(archive, &entry), ARCHIVE_EOF);
    assert_int_equal(file.read, file.size);
    assert_int_equal(archive_read_free(archive), ARCHIVE_OK);
}

static void assert_error_has(struct archive *archive, const char *text)
{
    const char *message = archive_error_string(archive);
    if (!message || !strstr(message, text))
        fail_msg("expected '%s' in '%s'", text, message ? message : "(no message)");
}

static void assert_file_is_truncated(void)
{
    struct archive *archive = new_reader();
    struct archive_entry *entry = NULL;
    archive_read_support_filter_all(archive);
    int result = archive_read_open_memory(archive, file.bytes, file.size);
    while (result == ARCHIVE_OK)
        result = archive_read_next_header(archive, &entry);
    assert_int_equal(result, ARCHIVE_FATAL);
    if (enabled == ARCHIVE_OK)
        assert_error_has(archive, "truncated");
    archive_read_free(archive);
}

static void every_way_to_write(void **state)
{
    (void)state;
    struct archive *archive = archive_write_new();
    archive_write_set_format_ustar(archive);
    assert_int_equal(archive_write_add_filter_by_name(archive, "huffman"), enabled);
    write_and_free(archive);

    archive = archive_write_new();
    archive_write_set_format_ustar(archive);
    assert_int_equal(archive_write_add_filter(archive, ARCHIVE_FILTER_HUFFMAN), enabled);
    write_and_free(archive);

    archive = archive_write_new();
    assert_int_equal(archive_write_set_format_filter_by_ext(archive, "a.tar.huf"), enabled);
    write_and_free(archive);
}

static void every_way_to_read(void **state)
{
    (void)state;
    write_and_free(new_writer());

    struct archive *archive = new_reader();
    assert_int_equal(archive_read_support_filter_all(archive), ARCHIVE_OK);
    read_and_free(archive);

    archive = new_reader();
    assert_int_equal(archive_read_support_filter_huffman(archive), enabled);
    read_and_free(archive);

    archive = new_reader();
    assert_int_equal(archive_read_support_filter_by_code(archive, ARCHIVE_FILTER_HUFFMAN), enabled);
    read_and_free(archive);

    archive = new_reader();
    assert_int_equal(archive_read_append_filter(archive, ARCHIVE_FILTER_HUFFMAN), enabled);
    assert_int_equal(archive_read_set_options(archive, "huffman:threads=2"), ARCHIVE_OK);
    read_and_free(archive);
}

static void refused_options_change_nothing(void **state)
{
    (void)state;
    struct archive *archive = new_writer();
    assert_int_equal(archive_write_set_filter_option(archive, NULL, "level", "0"), ARCHIVE_FATAL);
    assert_error_has(archive, "from 1 to 9");
    assert_int_equal(archive_write_set_filter_option(archive, NULL, "colour", "1"), ARCHIVE_FAILED);
    write_and_free(archive);
}

static void unopened_archives_are_freed(void **state)
{
    (void)state;
    struct archive *archive = new_writer();
    assert_int_equal(archive_write_set_options(archive, "level=1,threads=2"), ARCHIVE_OK);
    assert_int_equal(archive_write_free(archive), ARCHIVE_OK);

    archive = new_reader();
    assert_int_equal(archive_read_append_filter(archive, ARCHIVE_FILTER_HUFFMAN), enabled);
    assert_int_equal(archive_read_set_options(archive, "threads=2"), ARCHIVE_OK);
    archive_read_free(archive);
}

static void abort_after(size_t size, bool closes)
{
    struct archive *archive = new_writer();
    begin_member(archive, size);
    assert_int_equal(archive_write_data(archive, content, size), size);
    archive_write_fail(archive);
    if (closes)
        assert_int_equal(archive_write_close(archive), ARCHIVE_FATAL);
    archive_write_free(archive);
    assert_file_is_truncated();
}

static void aborted_stream_has_no_end_marker(void **state)
{
    (void)state;
    abort_after(SMALL, true);
    abort_after(LARGE, true);
    abort_after(LARGE, false);
}

/* Later writes would succeed, but must not hide the gap. */
static void failed_write_is_final(void **state)
{
    (void)state;
    struct archive *archive = new_writer();
    begin_member(archive, LARGE);
    file.limit = SMALL;
    assert_int_equal(archive_write_data(archive, content, LARGE), ARCHIVE_FATAL);
    assert_int_equal(archive_write_close(archive), ARCHIVE_FATAL);
    assert_int_equal(archive_errno(archive), ENOSPC);
    assert_error_has(archive, "huffman: the client's reason");
    archive_write_free(archive);
    assert_file_is_truncated();
}

static void failed_read_keeps_its_reason(void **state)
{
    (void)state;
    write_and_free(new_writer());
    struct archive *archive = new_reader();
    archive_read_support_filter_huffman(archive);
    file.limit = file.size / 2;
    assert_int_equal(archive_read_open(archive, NULL, NULL, read_one_byte, NULL), ARCHIVE_FATAL);
    if (enabled == ARCHIVE_OK)
        assert_error_has(archive, "the client's reason");
    archive_read_free(archive);
}

int main(int argc, char **argv)
{
    enabled = argc > 1 && strcmp(argv[1], "program") == 0 ? ARCHIVE_WARN : ARCHIVE_OK;
    /* Four random bits a byte, so that the stream is about half as long. */
    uint32_t random = 1;
    for (size_t i = 0; i < LARGE; i++) {
        random = random * 1664525 + 1013904223;
        content[i] = (uint8_t)(random >> 28);
    }

    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_to_write),
        cmocka_unit_test(every_way_to_read),
        cmocka_unit_test(refused_options_change_nothing),
        cmocka_unit_test(unopened_archives_are_freed),
        cmocka_unit_test(aborted_stream_has_no_end_marker),
        cmocka_unit_test(failed_write_is_final),
        cmocka_unit_test(failed_read_keeps_its_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
