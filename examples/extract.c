/* Extracts a .tar.huf, or any other archive that libarchive reads, into the current folder.
 *
 *     cc extract.c -o extract $(pkg-config --cflags --libs hufar-archive)
 *     ./extract photos.tar.huf */
#include <archive_entry.h>
#include <hufar_archive.h>

#include <locale.h>
#include <stdio.h>

/* Nothing may land outside the current folder. */
#define FLAGS                                                                                      \
    (ARCHIVE_EXTRACT_TIME | ARCHIVE_EXTRACT_SECURE_NOABSOLUTEPATHS |                               \
     ARCHIVE_EXTRACT_SECURE_NODOTDOT | ARCHIVE_EXTRACT_SECURE_SYMLINKS)

/* Returns the archive that failed, or NULL. */
static struct archive *extract_all(struct archive *in, struct archive *disk,
                                   struct archive_entry *entry)
{
    for (;;) {
        const int result = archive_read_next_header2(in, entry);
        if (result == ARCHIVE_EOF)
            return archive_write_close(disk) == ARCHIVE_OK ? NULL : disk;
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN)
            return in;
        /* Even a full disk is only a warning here, so accept none. */
        if (archive_read_extract2(in, entry, disk) != ARCHIVE_OK)
            return in;
    }
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: extract ARCHIVE\n");
        return 2;
    }
    setlocale(LC_ALL, ""); /* for file names */
    struct hufar_filter *filter = hufar_filter_new();
    struct archive *in = archive_read_new();
    struct archive *disk = archive_write_disk_new();
    struct archive_entry *entry = archive_entry_new();
    if (!filter || !in || !disk || !entry) {
        fprintf(stderr, "out of memory\n");
        return 1;
    }

    archive_read_support_filter_all(in);
    archive_read_support_format_all(in);
    archive_write_disk_set_options(disk, FLAGS);
    struct archive *failed = in;
    if (hufar_read_open_filename(filter, in, argv[1]) == ARCHIVE_OK)
        failed = extract_all(in, disk, entry);
    /* After the last entry, closing checks that the stream is whole. */
    if (!failed && hufar_filter_close(filter) != ARCHIVE_OK)
        failed = in;

    if (failed) {
        const char *cause = hufar_filter_error_string(filter); /* more exact than libarchive's */
        if (*cause == '\0')
            cause = archive_error_string(failed);
        fprintf(stderr, "%s: %s\n", argv[1], cause ? cause : "cannot extract");
    }
    archive_entry_free(entry);
    archive_write_free(disk);
    archive_read_free(in);
    hufar_filter_free(filter);
    return failed ? 1 : 0;
}
