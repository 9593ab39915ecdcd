/* Prints one member of a .tar.huf. If the archive has an index, only that and the member's own
 * blocks are read.
 *
 *     cc cat_member.c -o cat_member $(pkg-config --cflags --libs hufar-archive)
 *     ./cat_member photos.tar.huf photos/notes.txt */
#include <archive_entry.h>
#include <hufar_archive.h>

#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

/* Returns NULL, or what went wrong. */
static const char *print_member(struct archive *in, struct archive_entry *entry)
{
    /* A warning means only that the name is not text in this locale. */
    if (archive_read_next_header2(in, entry) < ARCHIVE_WARN)
        return "cannot read the member's header";
    if (archive_entry_filetype(entry) != AE_IFREG)
        return "the member is not a regular file";

    static char buffer[128 * 1024];
    la_ssize_t size;
    la_int64_t left = archive_entry_size(entry);
    archive_clear_error(in);
    for (; (size = archive_read_data(in, buffer, sizeof buffer)) > 0; left -= size)
        if (fwrite(buffer, 1, (size_t)size, stdout) != (size_t)size)
            return strerror(errno);
    if (size < 0)
        return archive_error_string(in) ? archive_error_string(in) : "cannot read the member";
    /* Some versions of libarchive leave out a hole at the end of a sparse file. */
    for (; left > 0; left--)
        putchar('\0');
    return fflush(stdout) == 0 && !ferror(stdout) ? NULL : strerror(errno);
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fprintf(stderr, "usage: cat_member ARCHIVE MEMBER\n");
        return 2;
    }
    setlocale(LC_ALL, ""); /* for file names */
    struct hufar_filter *filter = hufar_filter_new();
    struct archive *in = archive_read_new();
    struct archive_entry *entry = archive_entry_new();
    if (!filter || !in || !entry) {
        fprintf(stderr, "out of memory\n");
        return 1;
    }

    archive_read_support_format_tar(in);
    const char *cause = "cannot open";
    if (hufar_filter_set_member(filter, argv[2]) == ARCHIVE_OK &&
        hufar_read_open_filename(filter, in, argv[1]) == ARCHIVE_OK)
        cause = print_member(in, entry);

    if (cause) {
        const char *exact = hufar_filter_error_string(filter);
        fprintf(stderr, "%s: %s\n", argv[1], *exact ? exact : cause);
    }
    archive_entry_free(entry);
    archive_read_free(in);
    hufar_filter_free(filter);
    return cause ? 1 : 0;
}
