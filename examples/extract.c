/* Extracts a .tar.huf, or any other archive that libarchive reads, into the current directory.
 * docs/api.md lists what huftar does beyond this.
 *
 *     cc extract.c -o extract $(pkg-config --cflags --libs hufar-archive)
 *     ./extract photos.tar.huf */
#include <archive_entry.h>
#include <hufar_archive.h>

#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define NAME_SIZE 4096

/* Nothing may land outside the current directory. */
#define FLAGS                                                                                      \
    (ARCHIVE_EXTRACT_TIME | ARCHIVE_EXTRACT_SECURE_NOABSOLUTEPATHS |                               \
     ARCHIVE_EXTRACT_SECURE_NODOTDOT | ARCHIVE_EXTRACT_SECURE_SYMLINKS)

/* libarchive replaces an old file before it has read the new data, and pads what is missing with
 * zeros. So the data goes to a temporary name, and takes the real one only when it is complete. */
static int extract_file(struct archive *in, struct archive *disk, struct archive_entry *entry,
                        const char *name)
{
    char temporary[NAME_SIZE + 32];
    const char *slash = strrchr(name, '/');
    snprintf(temporary, sizeof temporary, "%.*s.extract-%ld", slash ? (int)(slash + 1 - name) : 0,
             name, (long)getpid());
    archive_entry_copy_pathname(entry, temporary);

    int result = archive_read_extract2(in, entry, disk);
    if (result == ARCHIVE_OK && rename(temporary, name) != 0) {
        archive_set_error(in, errno, "%s: %s", name, strerror(errno));
        result = ARCHIVE_FAILED;
    }
    if (result != ARCHIVE_OK)
        unlink(temporary);
    return result;
}

static int extract_entry(struct archive *in, struct archive *disk, struct archive_entry *entry,
                         const struct stat *input)
{
    if (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry))
        return archive_read_extract2(in, entry, disk);

    char name[NAME_SIZE];
    struct stat old;
    const char *path = archive_entry_pathname(entry);
    if (!path || snprintf(name, sizeof name, "%s", path) >= (int)sizeof name)
        archive_set_error(in, EINVAL, "a member's name is unreadable or too long");
    else if (stat(name, &old) == 0 && old.st_dev == input->st_dev && old.st_ino == input->st_ino)
        archive_set_error(in, EEXIST, "%s would replace the archive itself", name);
    else
        return extract_file(in, disk, entry, name);
    return ARCHIVE_FAILED;
}

/* Returns the archive that failed, or NULL. */
static struct archive *extract_all(struct archive *in, struct archive *disk,
                                   struct archive_entry *entry, const struct stat *input)
{
    for (;;) {
        const int result = archive_read_next_header2(in, entry);
        if (result == ARCHIVE_EOF)
            return archive_write_close(disk) == ARCHIVE_OK ? NULL : disk;
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN)
            return in;
        /* Even a full disk is only a warning here, so accept none. */
        if (extract_entry(in, disk, entry, input) != ARCHIVE_OK)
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
    struct stat input = {0};
    stat(argv[1], &input);
    struct archive *failed = in;
    if (hufar_read_open_filename(filter, in, argv[1]) == ARCHIVE_OK)
        failed = extract_all(in, disk, entry, &input);
    /* After the last entry, closing checks that the stream is complete. */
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
