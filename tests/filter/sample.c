#include "filter/harness.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define MEMBER_MODE 0751

int enter_filter(void **state)
{
    *state = hufar_filter_new();
    return *state ? enter_scratch(state) : -1;
}

int leave_filter(void **state)
{
    hufar_filter_free(*state);
    return leave_scratch(state);
}

struct archive *new_writer(const char *format, const char *inner)
{
    struct archive *archive = archive_write_new();
    assert_ok(archive_write_set_format_by_name(archive, format));
    if (strcmp(format, "zip") == 0 || strcmp(format, "7zip") == 0)
        assert_ok(archive_write_set_format_option(archive, NULL, "compression", "store"));
    if (inner) {
        assert_ok(archive_write_add_filter_by_name(archive, inner));
        assert_ok(archive_write_set_filter_option(archive, NULL, "compression-level", "1"));
    }
    return archive;
}

struct archive *new_reader(void)
{
    struct archive *archive = archive_read_new();
    assert_true(archive_read_support_filter_all(archive) >= ARCHIVE_WARN);
    assert_ok(archive_read_support_format_all(archive));
    return archive;
}

/* Valid until the next call. The large member is needed so often that it is made only once. */
static const uint8_t *member_data(size_t size, enum data_kind kind)
{
    static uint8_t large[LARGE_SIZE];
    static uint8_t other[LARGE_SIZE];
    static bool large_is_made;
    const bool is_large = size == LARGE_SIZE && kind == DATA_RANDOM;
    uint8_t *data = is_large ? large : other;
    assert_true(size <= LARGE_SIZE);
    if (!is_large || !large_is_made)
        fill_data(data, size, kind, size);
    large_is_made |= is_large;
    return data;
}

int add_member(struct archive *archive, const char *name, size_t size, enum data_kind kind)
{
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, name);
    archive_entry_set_mode(entry, AE_IFREG | MEMBER_MODE);
    archive_entry_set_size(entry, (la_int64_t)size);
    int result = archive_write_header(archive, entry);
    archive_entry_free(entry);

    const uint8_t *data = member_data(size, kind);
    if (result == ARCHIVE_OK && archive_write_data(archive, data, size) != (la_ssize_t)size)
        result = ARCHIVE_FATAL;
    return result;
}

void expect_member(struct archive *archive, const char *name, size_t size, enum data_kind kind)
{
    struct archive_entry *entry = NULL;
    assert_ok(archive_read_next_header(archive, &entry));
    assert_string_equal(archive_entry_pathname(entry), name);

    uint8_t *actual = malloc(size + 1);
    assert_int_equal(archive_read_data(archive, actual, size + 1), size);
    assert_true(memcmp(actual, member_data(size, kind), size) == 0);
    free(actual);
}

int add_sample(struct archive *archive)
{
    int result = add_member(archive, "small", SMALL_SIZE, DATA_TEXT);
    if (result == ARCHIVE_OK)
        result = add_member(archive, "large", LARGE_SIZE, DATA_RANDOM);
    return result == ARCHIVE_OK ? add_member(archive, "last", SMALL_SIZE, DATA_SKEWED) : result;
}

void expect_sample(struct archive *archive)
{
    expect_member(archive, "small", SMALL_SIZE, DATA_TEXT);
    expect_member(archive, "large", LARGE_SIZE, DATA_RANDOM);
    expect_member(archive, "last", SMALL_SIZE, DATA_SKEWED);
    struct archive_entry *entry = NULL;
    assert_int_equal(archive_read_next_header(archive, &entry), ARCHIVE_EOF);
}

void write_sample(const char *path, const char *format, const char *inner)
{
    struct hufar_filter *filter = hufar_filter_new();
    struct archive *archive = new_writer(format, inner);
    assert_ok(hufar_write_open_filename(filter, archive, path));
    assert_ok(add_sample(archive));
    assert_ok(hufar_filter_close(filter));
    assert_ok(archive_write_free(archive));
    hufar_filter_free(filter);
}

void write_plain_sample(const char *path, const char *format, const char *inner)
{
    struct archive *archive = new_writer(format, inner);
    assert_ok(archive_write_open_filename(archive, path));
    assert_ok(add_sample(archive));
    assert_ok(archive_write_free(archive));
}

int list_entries(struct archive *archive, int *count)
{
    struct archive_entry *entry = NULL;
    int result = ARCHIVE_OK;
    *count = 0;
    while ((result = archive_read_next_header(archive, &entry)) == ARCHIVE_OK)
        ++*count;
    return result;
}

int read_entries(struct archive *archive)
{
    struct archive_entry *entry = NULL;
    int result = ARCHIVE_OK;
    while ((result = archive_read_next_header(archive, &entry)) == ARCHIVE_OK) {
        const void *data = NULL;
        size_t size = 0;
        la_int64_t offset = 0;
        while ((result = archive_read_data_block(archive, &data, &size, &offset)) == ARCHIVE_OK)
            continue;
        if (result != ARCHIVE_EOF)
            break;
    }
    return result;
}

void expect_sample_in_file(struct hufar_filter *filter, const char *path)
{
    struct archive *archive = new_reader();
    assert_ok(hufar_read_open_filename(filter, archive, path));
    expect_sample(archive);
    assert_ok(hufar_filter_close(filter));
    assert_string_equal(hufar_filter_error_string(filter), "");
    assert_ok(archive_read_free(archive));
}

hufar_status decompress_file(const char *path, size_t *size)
{
    size_t compressed_size = 0;
    void *compressed = read_file(path, &compressed_size);
    void *data = malloc(2 * LARGE_SIZE);
    const hufar_status status =
        hufar_decompress(data, 2 * LARGE_SIZE, size, compressed, compressed_size, NULL);
    free(data);
    free(compressed);
    return status;
}

void compress_file(const char *path, const char *compressed_path)
{
    size_t size = 0;
    void *data = read_file(path, &size);
    const size_t capacity = hufar_compress_bound(size);
    void *compressed = malloc(capacity);
    assert_int_equal(hufar_compress(compressed, capacity, &size, data, size, NULL), HUFAR_OK);
    write_file(compressed_path, compressed, size);
    free(compressed);
    free(data);
}

size_t size_of_file(const char *path)
{
    struct stat info;
    assert_int_equal(stat(path, &info), 0);
    return (size_t)info.st_size;
}
