#include "cli/huftab/scan.h"

#include <archive_entry.h>
#include <errno.h>
#include <fcntl.h>
#include <hufar_archive.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/io.h"
#include "cli/common/message.h"
#include "cli/common/progress.h"
#include "cli/common/walk.h"
#include "cli/huftab/tar_stream.h"

struct scan {
    const struct request *request;
    scan_fn *consume;
    void *context;
    struct tar_stream *tar; /* the consumer, if it needs to know where members begin */
    uint64_t size;
    bool met_empty_tar; /* in the file being read, which is then read again as raw data */
    uint8_t buffer[128 << 10];
};

static bool pass_on(void *context, const void *data, size_t size)
{
    struct scan *scan = context;
    scan->size += size;
    cli_progress_update(scan->size);
    return scan->consume(scan->context, data, size);
}

static bool begin_member(const struct scan *scan, struct archive_entry *entry)
{
    return !scan->tar || tar_stream_begin_member(scan->tar, entry);
}

static bool scan_plain(struct scan *scan, int fd, const char *name)
{
    if (!begin_member(scan, NULL))
        return false;
    struct cli_source source;
    int error = cli_source_init(&source, fd);
    while (error == 0) {
        size_t size = 0;
        error = cli_source_read(&source, scan->buffer, sizeof scan->buffer, &size);
        if (error == 0 && size == 0)
            return true;
        if (error == 0 && !pass_on(scan, scan->buffer, size))
            return false;
    }
    return cli_system_error(error, "%s", name);
}

/* Every format but mtree, which holds no data and mistakes plain text for its own. With raw, a
 * compressed file is an archive of one member, and so is any other file.
 *
 * The order is libarchive's own, in which tar is recognised before the formats that look far ahead.
 * Once one of those has hit the end of the input, a tar that is cut inside a header seems complete.
 */
static bool support_archives(struct archive *archive, bool with_tar)
{
    static int (*const supports[])(struct archive *) = {
        archive_read_support_filter_all,     archive_read_support_format_ar,
        archive_read_support_format_cpio,    archive_read_support_format_empty,
        archive_read_support_format_lha,     archive_read_support_format_tar,
        archive_read_support_format_xar,     archive_read_support_format_warc,
        archive_read_support_format_7zip,    archive_read_support_format_cab,
        archive_read_support_format_rar,     archive_read_support_format_rar5,
        archive_read_support_format_iso9660, archive_read_support_format_zip,
        archive_read_support_format_raw};

    for (size_t i = 0; i < sizeof supports / sizeof supports[0]; i++) {
        const bool is_wanted = with_tar || supports[i] != archive_read_support_format_tar;
        if (is_wanted && supports[i](archive) < ARCHIVE_WARN)
            return false;
    }
    return true;
}

/* A libarchive with the built-in filter decodes a stream that lies within another compression, and
 * must look for tables where we do. Any other would refuse the option with a message, and abort if
 * it had no memory for that. False if memory runs out. */
static bool share_catalog(struct archive *archive, const char *path)
{
    enum { FILTER_HUFFMAN = 0x4855 }; /* not in a stock archive.h */
    return !path || archive_read_support_filter_by_code(archive, FILTER_HUFFMAN) < ARCHIVE_WARN ||
           archive_read_set_filter_option(archive, "huffman", "catalog", path) == ARCHIVE_OK ||
           archive_errno(archive) != ENOMEM;
}

static bool fail_archive(struct hufar_filter *filter, struct archive *archive, const char *name)
{
    const char *cause = hufar_filter_error_string(filter);
    if (*cause == '\0')
        cause = archive_error_string(archive);
    return cli_error("%s: %s", name, cause ? cause : "cannot read the archive");
}

/* Whether a first read of `size` bytes has found a true empty tar: a few NULs and no more. */
static bool is_padding(const struct scan *scan, size_t size)
{
    return scan->met_empty_tar && size < sizeof scan->buffer &&
           cli_is_all_zeros(scan->buffer, size);
}

static bool scan_members(struct scan *scan, struct hufar_filter *filter, struct archive *archive,
                         struct archive_entry *entry, const char *name)
{
    for (bool is_first = true;; is_first = false) {
        const int result = archive_read_next_header2(archive, entry);
        if (result == ARCHIVE_EOF && is_first)
            scan->met_empty_tar =
                (archive_format(archive) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR;
        if (result == ARCHIVE_EOF && hufar_filter_close(filter) == ARCHIVE_OK)
            return true;
        /* A warning is about a name or an owner, which do not matter here. */
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN)
            return fail_archive(filter, archive, name);
        if (!begin_member(scan, entry))
            return false;

        const uint64_t size_before = scan->size;
        la_ssize_t size = 0;
        while ((size = archive_read_data(archive, scan->buffer, sizeof scan->buffer)) > 0) {
            if (scan->size == size_before && is_padding(scan, (size_t)size))
                continue;
            if (!pass_on(scan, scan->buffer, (size_t)size))
                return false;
        }
        if (size < 0)
            return fail_archive(filter, archive, name);
    }
}

static bool scan_archive(struct scan *scan, int fd, const char *name)
{
    struct hufar_filter *filter = hufar_filter_new();
    struct archive *archive = archive_read_new();
    /* archive_read_new() makes an entry too, but succeeds even if it could not. */
    struct archive_entry *entry = archive_entry_new();
    bool ok = false;
    if (!filter || !archive || !entry || !support_archives(archive, !scan->met_empty_tar) ||
        !share_catalog(archive, scan->request->catalog_path))
        cli_memory_error();
    else if (hufar_filter_set_option(filter, "catalog", scan->request->catalog_path) !=
                 ARCHIVE_OK ||
             hufar_read_open_fd(filter, archive, fd) != ARCHIVE_OK)
        fail_archive(filter, archive, name);
    else
        ok = scan_members(scan, filter, archive, entry, name);
    archive_read_free(archive);
    archive_entry_free(entry);
    hufar_filter_free(filter);
    return ok;
}

/* libarchive takes anything that begins with 512 NULs, as disk images and arrays often do, for a
 * tar without members. */
static bool scan_descriptor(struct scan *scan, int fd, const char *name)
{
    if (!has_option(scan->request, OPTION_ARCHIVES))
        return scan_plain(scan, fd, name);

    const off_t start = lseek(fd, 0, SEEK_CUR);
    scan->met_empty_tar = false;
    if (!scan_archive(scan, fd, name))
        return false;
    if (!scan->met_empty_tar)
        return true;
    if (start < 0 || lseek(fd, start, SEEK_SET) != start)
        return cli_error("no data in %s, which reads as an empty tar; if it is data that begins "
                         "with NUL bytes, give it as a file or leave out --archives",
                         name);
    return scan_archive(scan, fd, name);
}

static enum cli_visit_result scan_file(void *context, const char *path, const struct stat *status)
{
    (void)status;
    const int fd = open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
    if (fd < 0) {
        cli_system_error(errno, "%s", path);
        return CLI_VISIT_STOP;
    }
    const bool ok = scan_descriptor(context, fd, path);
    close(fd);
    return ok ? CLI_VISIT_OK : CLI_VISIT_STOP;
}

/* 0 unless all are plain files: a second walk through a directory would cost more than the total is
 * worth. */
static uint64_t expected_size(char *const *paths)
{
    uint64_t size = 0;
    for (; *paths; paths++) {
        struct stat status;
        if (stat(*paths, &status) != 0 || !S_ISREG(status.st_mode))
            return 0;
        size += (uint64_t)status.st_size;
    }
    return size;
}

/* A pipe or a device that is named stands for its data, which has no size to put in a header. */
static bool scan_path(struct scan *scan, const char *path)
{
    struct stat status;
    if (scan->tar && !has_option(scan->request, OPTION_ARCHIVES) && stat(path, &status) == 0 &&
        (S_ISDIR(status.st_mode) || (S_ISREG(status.st_mode) && status.st_size > 0)))
        return tar_stream_add_tree(scan->tar, path, pass_on, scan);
    return cli_walk(path, scan_file, scan);
}

static bool scan_all(struct scan *scan, char *const *paths)
{
    bool ok = true;
    const char *name = "the input";
    cli_progress_begin("reading",
                       has_option(scan->request, OPTION_ARCHIVES) ? 0 : expected_size(paths));
    for (char *const *path = paths; ok && *path; path++) {
        const bool is_standard = strcmp(*path, "-") == 0;
        name = is_standard ? "standard input" : *path;
        ok = is_standard ? scan_descriptor(scan, STDIN_FILENO, name) : scan_path(scan, name);
    }
    cli_progress_end();
    if (ok && scan->size == 0)
        return cli_error("no data in %s%s", name, paths[1] ? " or the paths before it" : "");
    return ok;
}

bool scan_paths(const struct request *request, char *const *paths, scan_fn *consume, void *context)
{
    struct scan scan = {.request = request, .consume = consume, .context = context};
    return scan_all(&scan, paths);
}

/* libarchive's walk returns to the working directory after each file, even for an absolute path. */
static bool leave_unsearchable_directory(char *const *paths)
{
    if (faccessat(AT_FDCWD, ".", X_OK, AT_EACCESS) == 0)
        return true;
    for (; *paths; paths++)
        if (**paths != '/' && strcmp(*paths, "-") != 0)
            return cli_system_error(errno, "%s", *paths);
    return chdir("/") == 0 || cli_system_error(errno, "/");
}

bool scan_paths_into_tar(const struct request *request, char *const *paths, struct tar_stream *tar)
{
    struct scan scan = {
        .request = request, .consume = tar_stream_write, .context = tar, .tar = tar};
    return (has_option(request, OPTION_ARCHIVES) || leave_unsearchable_directory(paths)) &&
           scan_all(&scan, paths);
}
