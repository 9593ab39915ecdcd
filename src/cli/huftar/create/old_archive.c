#include "cli/huftar/create/old_archive.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/common/format_choice.h"
#include "cli/huftar/read/open.h"

/* Returns a descriptor, or -1 with errno set. Whoever had the lock may have renamed a new file into
 * place, and then that one must be locked. A file system without locks is used without. */
static int open_locked(const char *path)
{
    for (;;) {
        const int fd = open(path, O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
        struct stat opened;
        struct stat named;
        if (fd < 0 || fstat(fd, &opened) != 0 || !S_ISREG(opened.st_mode))
            return fd;
        while (flock(fd, LOCK_EX) != 0 && errno == EINTR)
            continue;
        if (stat(path, &named) == 0 && cli_same_file(&opened, &named))
            return fd;
        close(fd);
    }
}

static bool refuse_kind(const char *name)
{
    return cli_error("%s: can append only to a tar that is plain or has Huffman alone; make a new "
                     "archive with -c and @%s",
                     name, name);
}

static bool read_members(struct old_archive *old, struct reader *reader)
{
    if (archive_filter_count(reader_filters(reader)) > 1)
        return refuse_kind(reader->name);
    const bool remembers = reader->command->placement == PLACE_AT_END_IF_NEWER;
    for (struct archive_entry *entry; (entry = reader_next(reader)) && reader_is_tar(reader);) {
        if (remembers && !old_members_add(&old->members, entry))
            return false;
        old->format =
            archive_format(reader->archive) == ARCHIVE_FORMAT_TAR_GNUTAR ? "gnutar" : "paxr";
    }
    if (reader->failed)
        return false;
    if (!reader_is_tar(reader))
        return refuse_kind(reader->name);
    old->kind = hufar_filter_is_active(reader->filter) ? OLD_STREAM : OLD_PLAIN_TAR;
    old->end = (uint64_t)archive_read_header_position(reader->archive);
    return true;
}

/* New members replace all that follows the last old one, so that must be zeros. */
static bool check_ending(const struct old_archive *old, const struct command *command)
{
    struct raw_tar raw = {0};
    raw_tar_use_file(&raw, &old->input, old->kind == OLD_STREAM ? &command->codec : NULL);
    char buffer[16 * 1024];
    int64_t offset = (int64_t)old->end;
    ssize_t size;
    while ((size = raw_tar_read(&raw, offset, buffer, sizeof buffer)) > 0 &&
           cli_is_all_zeros(buffer, (size_t)size))
        offset += size;

    if (size < 0)
        cli_error("%s: %s", old->input.name, raw_tar_error(&raw));
    else if (size > 0)
        cli_error("%s: more follows the end of the tar, and would be lost; for joined archives, "
                  "use --ignore-zeros",
                  old->input.name);
    raw_tar_free(&raw);
    return size == 0;
}

static bool examine(struct old_archive *old, const struct command *command)
{
    struct reader reader;
    const bool ok = reader_open(&reader, command, &old->input) && read_members(old, &reader);
    return reader_close(&reader) && ok && check_ending(old, command);
}

/* A first -r must make an archive that a second can add to. */
static bool check_new_name(const struct command *command)
{
    const struct format_choice choice = format_choice_make(command);
    return !(choice.filter || choice.encoding) ||
           cli_error("%s: -r and -u cannot write the compression that this name asks for",
                     command->archive);
}

bool old_archive_open(struct old_archive *old, const struct command *command)
{
    const char *path = command->archive;
    *old = (struct old_archive){.kind = OLD_MISSING, .input.name = path, .format = "paxr"};
    const int fd = open_locked(path);
    if (fd < 0)
        return errno == ENOENT ? check_new_name(command)
                               : cli_system_error(errno, "%s: cannot open", path);

    const int error = cli_source_init(&old->input.source, fd);
    old->input.source.fd = fd;
    old->kind = OLD_EMPTY_FILE;
    if (error != 0)
        return cli_system_error(error, "%s: cannot open", path);
    if (!S_ISREG(old->input.source.status.st_mode))
        return cli_error("%s: can append only to a regular file", path);
    return old->input.source.size == 0 ? check_new_name(command) : examine(old, command);
}

void old_archive_close(struct old_archive *old)
{
    old_members_free(&old->members);
    if (old->kind != OLD_MISSING)
        close(old->input.source.fd);
}
