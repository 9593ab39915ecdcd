/* A file that replaces another is written under a temporary name and then renamed.
 * libarchive's ARCHIVE_EXTRACT_SAFE_WRITES is no help here: it pads a short file with zeros and
 * renames it into place all the same. */
#include "cli/huftar/extract/restore.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/common/text.h"
#include "cli/huftar/common/archive_error.h"
#include "cli/huftar/common/error_text.h"
#include "cli/huftar/common/paths.h"
#include "cli/huftar/extract/mount_point.h"
#include "cli/huftar/extract/partial_file.h"

/* Above SMALL_FILE_MAX the cost of a rename is negligible, so even a new file gets a temporary
 * name. SIGKILL then cannot leave part of it under its real name. */
enum { SMALL_FILE_MAX = 1024 * 1024, TEMPORARY_NAME_SIZE = 48 };

enum outcome {
    OUTCOME_COMPLETE,
    OUTCOME_FLAWED,  /* the data is complete, but some attribute could not be set */
    OUTCOME_REFUSED, /* nothing was written */
    OUTCOME_CUT      /* the data was incomplete, and the file is removed */
};

bool restorer_open(struct restorer *restorer, int flags, const struct stat *archive_file)
{
    *restorer = (struct restorer){.flags = flags & ~ARCHIVE_EXTRACT_SAFE_WRITES,
                                  .always_renames = flags & ARCHIVE_EXTRACT_SAFE_WRITES,
                                  .archive_file = *archive_file};
    partial_file_catch_signals();
    return disk_writer_open(&restorer->disk, archive_file);
}

bool restorer_close(struct restorer *restorer)
{
    const bool ok = disk_writer_close(&restorer->disk, restorer->flags);
    free(restorer->name.text);
    free(restorer->temporary.text);
    free(restorer->checked_directory.text);
    name_set_free(&restorer->lost_names);
    name_set_free(&restorer->kept_names);
    return ok;
}

/* Copies `length` bytes of `path`, and leaves room for a temporary name after them. */
static bool buffer_set(struct path_buffer *buffer, const char *path, size_t length)
{
    if (buffer->capacity < length + TEMPORARY_NAME_SIZE) {
        const size_t capacity = 2 * (length + TEMPORARY_NAME_SIZE);
        char *text = realloc(buffer->text, capacity);
        if (!text)
            return cli_memory_error();
        *buffer = (struct path_buffer){text, capacity};
    }
    *(char *)mempcpy(buffer->text, path, length) = '\0';
    return true;
}

/* Reports the disk writer's error, with the member's name in place of a temporary one. */
static bool report(const struct restorer *restorer)
{
    struct archive *disk = restorer->disk.writer;
    const char *name = restorer->name.text;
    const char *temporary = restorer->temporary.text;
    const char *text = archive_error_string(disk);
    if (!temporary || !text || !strstr(text, cli_base_name(temporary)))
        return report_archive_error(disk, name);
    if (error_is_symlink_in_path(disk))
        return cli_error("%s: Cannot extract through symlink", name);
    return cli_system_error(archive_errno(disk) > 0 ? archive_errno(disk) : 0, "%s: cannot create",
                            name);
}

static bool write_piece(void *context, const void *data, size_t size, int64_t offset)
{
    struct restorer *restorer = context;
    return archive_write_data_block(restorer->disk.writer, data, size, offset) >= ARCHIVE_OK ||
           report(restorer);
}

/* Writes the member at `path`, and removes it again unless its data is complete. */
static enum outcome write_member(struct restorer *restorer, struct reader *reader,
                                 struct archive_entry *entry, const char *path, int flags)
{
    struct archive *disk = restorer->disk.writer;
    const char *name = restorer->name.text;

    archive_write_disk_set_options(disk, flags);
    const int begun = archive_write_header(disk, entry);
    if (begun != ARCHIVE_OK)
        report(restorer);
    if (begun < ARCHIVE_WARN)
        return OUTCOME_REFUSED;

    /* The size is now 0 unless libarchive has a file open for the data. */
    const bool has_data = archive_entry_size(entry) > 0 || !archive_entry_size_is_set(entry);
    if (has_data)
        partial_file_set(path);
    const bool copied = !has_data || reader_copy(reader, name, write_piece, restorer);
    const int finished = disk_writer_finish_member(&restorer->disk);
    if (copied && finished != ARCHIVE_OK)
        report(restorer);
    if (finished == ARCHIVE_FATAL)
        disk_writer_renew(&restorer->disk, &restorer->archive_file);

    if (has_data && (!copied || finished < ARCHIVE_WARN)) {
        partial_file_remove(path);
        if (archive_entry_hardlink(entry)) /* cpio keeps the data with the last of the links */
            partial_file_remove(archive_entry_hardlink(entry));
        return OUTCOME_CUT;
    }
    return begun == ARCHIVE_OK && finished == ARCHIVE_OK ? OUTCOME_COMPLETE : OUTCOME_FLAWED;
}

/* Returns 0 or an errno value. */
static int rename_path(const char *old_path, const char *new_path)
{
    const int from = path_reach(&old_path);
    const int to = path_reach(&new_path);
    const int error = renameat(from, old_path, to, new_path) == 0 ? 0 : errno;
    path_release(from);
    path_release(to);
    return error;
}

/* The temporary file is gone afterwards, even on failure. */
static bool move_into_place(const char *temporary, const char *name)
{
    const int error = rename_path(temporary, name);
    if (error == 0)
        return true;
    const bool ok = error == EBUSY ? mount_point_overwrite(name, temporary)
                                   : cli_system_error(error, "%s: cannot create", name);
    partial_file_remove(temporary);
    return ok;
}

/* Gives the entry a temporary name in the same directory, and marks that as the partial file. */
static bool name_temporary(struct restorer *restorer, struct archive_entry *entry)
{
    const size_t length = path_directory_length(restorer->name.text);
    if (!buffer_set(&restorer->temporary, restorer->name.text, length))
        return false;
    char *path = restorer->temporary.text;
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    snprintf(path + length, TEMPORARY_NAME_SIZE, ".huftar-%x-%lx", (unsigned)getpid(),
             (unsigned long)now.tv_nsec);
    archive_entry_copy_pathname(entry, path);
    partial_file_set(path);
    return true;
}

static enum outcome write_through_temporary(struct restorer *restorer, struct reader *reader,
                                            struct archive_entry *entry, int flags)
{
    if (!name_temporary(restorer, entry))
        return OUTCOME_REFUSED;
    const char *path = restorer->temporary.text;
    const enum outcome outcome = write_member(restorer, reader, entry, path, flags);
    if (outcome >= OUTCOME_REFUSED || move_into_place(path, restorer->name.text))
        return outcome;
    return OUTCOME_CUT;
}

/* Returns 0 or an errno value. */
static int examine(const char *path, struct stat *status)
{
    const int directory = path_reach(&path);
    const int error =
        directory != -1 && fstatat(directory, path, status, AT_SYMLINK_NOFOLLOW) == 0 ? 0 : errno;
    path_release(directory);
    return error;
}

/* libarchive sets these flags last of all, by name, and they forbid a rename. */
static bool is_immutable(struct archive_entry *entry)
{
    const char *flags = archive_entry_fflags_text(entry);
    return flags && (strstr(flags, "schg") || strstr(flags, "sappnd"));
}

/* No rename can replace an immutable or append-only file. Under --clear-nochange-fflags, libarchive
 * unlocks and removes it. */
static bool needs_unlocking(const struct restorer *restorer, const struct stat *old)
{
    if (!(restorer->flags & ARCHIVE_EXTRACT_CLEAR_NOCHANGE_FFLAGS) || !S_ISREG(old->st_mode))
        return false;
    const int fd = path_open(restorer->name.text, O_WRONLY | O_NOFOLLOW);
    if (fd >= 0)
        close(fd);
    return fd < 0 && errno == EPERM;
}

/* libarchive's check for symbolic links in the path takes more system calls than writing a small
 * file. It need not be repeated while we make only plain files, all in the same directory. */
static bool in_checked_directory(const struct restorer *restorer, size_t length)
{
    return restorer->has_checked_directory && strlen(restorer->checked_directory.text) == length &&
           memcmp(restorer->checked_directory.text, restorer->name.text, length) == 0;
}

static enum outcome write_file(struct restorer *restorer, struct reader *reader,
                               struct archive_entry *entry)
{
    const char *name = restorer->name.text;
    struct stat old = {0};
    const int error = examine(name, &old);
    if (error == 0 && cli_same_file(&old, &restorer->archive_file)) {
        cli_error("%s: will not overwrite the archive itself", name);
        return OUTCOME_REFUSED;
    }

    const size_t directory_length = path_directory_length(name);
    const bool is_new = error == ENOENT;
    const bool replaces = error == 0 && !S_ISDIR(old.st_mode) &&
                          !(restorer->flags & ARCHIVE_EXTRACT_UNLINK) &&
                          !needs_unlocking(restorer, &old);
    const bool checked = (is_new || replaces) && in_checked_directory(restorer, directory_length);
    const int flags = restorer->flags & ~(checked ? ARCHIVE_EXTRACT_SECURE_SYMLINKS : 0);
    const bool hides_new = restorer->always_renames || archive_entry_size(entry) > SMALL_FILE_MAX;

    enum outcome outcome;
    if ((replaces || (is_new && hides_new)) && !is_immutable(entry)) {
        outcome = write_through_temporary(restorer, reader, entry, flags);
    } else {
        partial_file_set(is_new ? name : NULL);
        outcome = write_member(restorer, reader, entry, name, flags);
    }
    restorer->has_checked_directory =
        outcome == OUTCOME_COMPLETE &&
        (checked || buffer_set(&restorer->checked_directory, name, directory_length));
    return outcome == OUTCOME_COMPLETE && !restorer->has_checked_directory ? OUTCOME_FLAWED
                                                                           : outcome;
}

/* Applies -k and --keep-newer-files. libarchive would keep the old file's data, but give it the
 * member's times and owner. */
static bool keeps_old_file(const struct restorer *restorer, struct archive_entry *entry)
{
    struct stat old = {0};
    if (!(restorer->flags & (ARCHIVE_EXTRACT_NO_OVERWRITE | ARCHIVE_EXTRACT_NO_OVERWRITE_NEWER)) ||
        examine(restorer->name.text, &old) != 0)
        return false;
    if (restorer->flags & ARCHIVE_EXTRACT_NO_OVERWRITE)
        return true;
    const time_t seconds = archive_entry_mtime(entry);
    return !S_ISDIR(old.st_mode) &&
           (old.st_mtime != seconds ? old.st_mtime > seconds
                                    : old.st_mtim.tv_nsec >= archive_entry_mtime_nsec(entry));
}

/* Remembers incomplete members, since a hard link to one would link to the old file of that name.
 */
static void note_outcome(struct restorer *restorer, enum outcome outcome)
{
    if (outcome < OUTCOME_REFUSED)
        name_set_remove(&restorer->lost_names, restorer->name.text);
    else if (outcome == OUTCOME_CUT)
        name_set_add(&restorer->lost_names, restorer->name.text);
}

/* libarchive takes "file/" and "file/." for "file". */
static size_t length_without_ending(const char *path)
{
    size_t length = strlen(path);
    while (length > 1 &&
           (path[length - 1] == '/' || (path[length - 1] == '.' && path[length - 2] == '/')))
        length--;
    return length;
}

static bool is_same_file(const char *path, const char *other)
{
    struct stat first = {0};
    struct stat second = {0};
    return examine(path, &first) == 0 && examine(other, &second) == 0 &&
           cli_same_file(&first, &second);
}

/* For a link whose name and target are one file already, as when a file was archived twice.
 * libarchive would remove the name first, and could lose the file. Data that comes with the link,
 * as in cpio, is written through a temporary link. */
static bool restore_link_to_itself(struct restorer *restorer, struct reader *reader,
                                   struct archive_entry *entry)
{
    if (archive_entry_size(entry) == 0 ||
        name_set_has(&restorer->kept_names, archive_entry_hardlink(entry)))
        return true;
    if (!name_temporary(restorer, entry))
        return false;
    const char *path = restorer->temporary.text;
    const enum outcome outcome = write_member(restorer, reader, entry, path, restorer->flags);
    partial_file_remove(path);
    partial_file_set(NULL);
    note_outcome(restorer, outcome);
    return outcome == OUTCOME_COMPLETE;
}

bool restorer_restore(struct restorer *restorer, struct reader *reader, struct archive_entry *entry)
{
    const char *path = archive_entry_pathname(entry);
    const char *target = archive_entry_hardlink(entry);
    if (!buffer_set(&restorer->name, path, length_without_ending(path)))
        return false;
    const bool target_lost = target && name_set_has(&restorer->lost_names, target);
    if (target && !target_lost && is_same_file(path, target))
        return restore_link_to_itself(restorer, reader, entry);
    if (keeps_old_file(restorer, entry))
        return archive_entry_nlink(entry) <= 1 || name_set_add(&restorer->kept_names, path);
    if (target_lost)
        return cli_error("%s: is a hard link to %s, which is incomplete", path, target);

    /* Data written through the link would overwrite the file that was kept. */
    if (target && archive_entry_size(entry) > 0 && name_set_has(&restorer->kept_names, target))
        archive_entry_copy_hardlink(entry, NULL);

    enum outcome outcome;
    if (archive_entry_filetype(entry) == AE_IFREG && !archive_entry_hardlink(entry)) {
        outcome = write_file(restorer, reader, entry);
    } else {
        restorer->has_checked_directory = false;
        outcome = write_member(restorer, reader, entry, restorer->name.text, restorer->flags);
    }
    partial_file_set(NULL);
    note_outcome(restorer, outcome);
    return outcome == OUTCOME_COMPLETE;
}
