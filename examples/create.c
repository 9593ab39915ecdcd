/* Archives files and directories as a .tar.huf. docs/api.md lists what huftar does beyond this.
 *
 *     cc create.c -o create $(pkg-config --cflags --libs hufar-archive)
 *     ./create photos.tar.huf photos */
#include <archive_entry.h>
#include <hufar_archive.h>

#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static int is_same_file(struct archive_entry *entry, const struct stat *file)
{
    return archive_entry_dev(entry) == file->st_dev &&
           archive_entry_ino64(entry) == (la_int64_t)file->st_ino;
}

/* These two return the archive that failed, or NULL. */

static struct archive *copy_data(struct archive *out, struct archive *disk)
{
    char buffer[65536];
    la_ssize_t size = 0;
    while ((size = archive_read_data(disk, buffer, sizeof buffer)) > 0)
        if (archive_write_data(out, buffer, (size_t)size) < 0)
            return out;
    return size < 0 ? disk : NULL;
}

static struct archive *add_tree(struct archive *out, struct archive *disk,
                                struct archive_entry *entry, const char *path,
                                const struct stat *output)
{
    if (archive_read_disk_open(disk, path) != ARCHIVE_OK)
        return disk;
    int result = ARCHIVE_OK;
    while ((result = archive_read_next_header2(disk, entry)) == ARCHIVE_OK) {
        if (is_same_file(entry, output))
            continue; /* the archive may lie inside its own input */
        if (archive_read_disk_descend(disk) != ARCHIVE_OK)
            return disk;
        const char *name = archive_entry_pathname(entry);
        if (name && name[0] == '/') /* extract refuses absolute names */
            archive_entry_copy_pathname(entry, name + strspn(name, "/"));
        if (archive_write_header(out, entry) < ARCHIVE_WARN)
            return out;
        struct archive *failed = archive_entry_size(entry) > 0 ? copy_data(out, disk) : NULL;
        if (failed)
            return failed;
    }
    return result == ARCHIVE_EOF && archive_read_close(disk) == ARCHIVE_OK ? NULL : disk;
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fprintf(stderr, "usage: create ARCHIVE PATH...\n");
        return 2;
    }
    setlocale(LC_ALL, ""); /* for file names */
    struct hufar_filter *filter = hufar_filter_new();
    struct archive *out = archive_write_new();
    struct archive *disk = archive_read_disk_new();
    struct archive_entry *entry = archive_entry_new();
    if (!filter || !out || !disk || !entry) {
        fprintf(stderr, "out of memory\n");
        return 1;
    }

    archive_write_set_format_pax_restricted(out);
    int result = hufar_write_open_filename(filter, out, argv[1]);
    struct stat output = {0};
    stat(argv[1], &output);
    for (int i = 2; i < argc && result == ARCHIVE_OK; i++) {
        struct archive *failed = add_tree(out, disk, entry, argv[i], &output);
        if (failed) {
            const char *cause = archive_error_string(failed);
            fprintf(stderr, "%s: %s\n", argv[i], cause ? cause : "cannot archive");
            hufar_filter_abort(filter); /* so that no reader takes the archive for complete */
            result = ARCHIVE_FATAL;
        }
    }

    /* Not archive_write_close(), which would miss a full disk at the last block. */
    result = hufar_filter_close(filter);
    if (result != ARCHIVE_OK)
        fprintf(stderr, "%s: %s\n", argv[1], hufar_filter_error_string(filter));
    archive_entry_free(entry);
    archive_read_free(disk);
    archive_write_free(out);
    hufar_filter_free(filter);
    return result == ARCHIVE_OK ? 0 : 1;
}
