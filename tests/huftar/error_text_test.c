/* Provokes each message of libarchive's that huftar recognises by its wording. */
#include "huftar/fixture.h"

#include <archive_entry.h>
#include <locale.h>

#include "cli/huftar/common/error_text.h"

#define NOT_UTF8 "caf\xe9"

typedef bool predicate_fn(struct archive *archive);

/* Checks that `expected`, which may be NULL, is the only predicate that holds. Frees `archive`. */
static void assert_only(predicate_fn *expected, struct archive *archive)
{
    static predicate_fn *const all[] = {error_is_unknown_format, error_is_unconverted_name,
                                        error_is_untranslated_name, error_is_truncated_inode,
                                        error_is_symlink_in_path};
    assert_non_null(archive_error_string(archive));
    for (size_t i = 0; i < COUNT_OF(all); i++)
        if (all[i](archive) != (all[i] == expected))
            fail_msg("predicate %zu is wrong about: %s", i, archive_error_string(archive));
    archive_free(archive);
}

static struct archive_entry *new_file(const char *name)
{
    assert_non_null(setlocale(LC_CTYPE, "C.UTF-8"));
    struct archive_entry *entry = archive_entry_new();
    archive_entry_copy_pathname(entry, name);
    archive_entry_set_mode(entry, AE_IFREG | 0644);
    archive_entry_set_size(entry, 0);
    return entry;
}

/* Returns the archive, which has warned about `entry`. Frees the entry. */
static struct archive *write_with_warning(const char *format, struct archive_entry *entry)
{
    struct archive *archive = archive_write_new();
    assert_int_equal(archive_write_set_format_by_name(archive, format), ARCHIVE_OK);
    assert_int_equal(archive_write_open_filename(archive, "archive"), ARCHIVE_OK);
    assert_int_equal(archive_write_header(archive, entry), ARCHIVE_WARN);
    archive_entry_free(entry);
    return archive;
}

static void recognises_an_unknown_format(void **state)
{
    (void)state;
    write_data_file("noise", 5000, DATA_RANDOM, 1);
    struct archive *archive = archive_read_new();
    archive_read_support_format_all(archive);
    assert_int_equal(archive_read_open_filename(archive, "noise", 512), ARCHIVE_FATAL);
    assert_only(error_is_unknown_format, archive);
}

static void recognises_a_name_that_cannot_be_read(void **state)
{
    (void)state;
    assert_runs(": > '%s'; LC_ALL=C tar --posix -cf a.tar caf*", NOT_UTF8);
    struct archive_entry *entry = new_file("");
    struct archive *archive = archive_read_new();
    archive_read_support_format_tar(archive);
    assert_int_equal(archive_read_open_filename(archive, "a.tar", 512), ARCHIVE_OK);
    assert_int_equal(archive_read_next_header2(archive, entry), ARCHIVE_WARN);
    assert_only(error_is_unconverted_name, archive);
    archive_entry_free(entry);
}

static void recognises_each_name_that_cannot_be_written(void **state)
{
    static void (*const setters[])(struct archive_entry *, const char *) = {
        archive_entry_copy_pathname, archive_entry_copy_hardlink, archive_entry_copy_uname,
        archive_entry_copy_gname};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(setters); i++) {
        struct archive_entry *entry = new_file("file");
        setters[i](entry, NOT_UTF8);
        assert_only(error_is_untranslated_name, write_with_warning("pax", entry));
    }
}

static void does_not_take_a_dropped_acl_for_a_name(void **state)
{
    (void)state;
    struct archive_entry *entry = new_file("file");
    archive_entry_acl_add_entry(entry, ARCHIVE_ENTRY_ACL_TYPE_ACCESS, ARCHIVE_ENTRY_ACL_READ,
                                ARCHIVE_ENTRY_ACL_GROUP, 7, NOT_UTF8);
    assert_only(NULL, write_with_warning("pax", entry));
}

static void recognises_a_truncated_inode(void **state)
{
    (void)state;
    struct archive_entry *entry = new_file("file");
    archive_entry_set_ino64(entry, INT64_C(1) << 40);
    assert_only(error_is_truncated_inode, write_with_warning("newc", entry));
}

static void recognises_a_symlink_in_the_path(void **state)
{
    (void)state;
    assert_runs("mkdir real; ln -s real link");
    struct archive_entry *entry = new_file("link/file");
    struct archive *disk = archive_write_disk_new();
    archive_write_disk_set_options(disk, ARCHIVE_EXTRACT_SECURE_SYMLINKS);
    assert_int_equal(archive_write_header(disk, entry), ARCHIVE_FAILED);
    assert_only(error_is_symlink_in_path, disk);
    archive_entry_free(entry);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(recognises_an_unknown_format),
        scratch_test(recognises_a_name_that_cannot_be_read),
        scratch_test(recognises_each_name_that_cannot_be_written),
        scratch_test(does_not_take_a_dropped_acl_for_a_name),
        scratch_test(recognises_a_truncated_inode),
        scratch_test(recognises_a_symlink_in_the_path),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
