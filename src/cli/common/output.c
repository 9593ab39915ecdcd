#include "cli/common/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/acl.h"
#include "cli/common/arguments.h"
#include "cli/common/directory.h"
#include "cli/common/io.h"
#include "cli/common/message.h"
#include "cli/common/overwrite.h"
#include "cli/common/temporary.h"
#include "cli/common/text.h"

static bool refuse_existing(const struct cli_output *output)
{
    return cli_error("%s: already exists; use -f to overwrite it", output->name);
}

/* The descriptor that a path such as /dev/stdout stands for, or -1. */
static int named_descriptor(const char *path)
{
    if (!path || strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    if (strcmp(path, "/dev/stderr") == 0)
        return STDERR_FILENO;
    if (strncmp(path, "/dev/fd/", 8) != 0 && strncmp(path, "/proc/self/fd/", 14) != 0)
        return -1;
    uint64_t number;
    return cli_parse_number(cli_base_name(path), &number) && number <= INT_MAX ? (int)number : -1;
}

/* Whether a link is one of the system's names for a device, which only root can make. */
static bool is_device_alias(const struct stat *link)
{
    struct stat devices;
    struct stat root;
    return stat("/dev", &devices) == 0 && stat("/", &root) == 0 && devices.st_dev != root.st_dev &&
           link->st_dev == devices.st_dev;
}

/* Sets `existed` and `previous`. */
static bool examine_target(struct cli_output *output)
{
    struct stat *target = &output->previous;
    output->existed = lstat(output->name, target) == 0;
    if (!output->existed && errno == ENOENT && *cli_base_name(output->name) != '\0')
        return true;
    if (!output->existed ||
        (S_ISLNK(target->st_mode) && is_device_alias(target) && stat(output->name, target) != 0))
        return cli_system_error(errno, "%s: cannot create", output->name);
    if (S_ISDIR(target->st_mode))
        return cli_system_error(EISDIR, "%s: cannot create", output->name);

    const bool holds_data =
        S_ISREG(target->st_mode) || S_ISLNK(target->st_mode) || S_ISBLK(target->st_mode);
    return !holds_data || (output->flags & CLI_OUTPUT_REPLACE) || refuse_existing(output);
}

/* Takes the result of the call that opened the target. */
static bool use_in_place(struct cli_output *output, int fd)
{
    const struct stat examined = output->previous;
    if (fd < 0)
        return cli_system_error(errno, "%s: cannot open", output->name);

    if (fstat(fd, &output->previous) != 0) {
        cli_system_error(errno, "%s: cannot open", output->name);
    } else if (output->existed && !cli_same_file(&examined, &output->previous)) {
        cli_error("%s: was replaced while being opened", output->name);
    } else {
        output->fd = fd;
        output->in_place = output->existed = true;
        return true;
    }
    close(fd);
    return false;
}

static bool replaces_file(const struct cli_output *output)
{
    return output->existed && S_ISREG(output->previous.st_mode);
}

static bool open_temporary(struct cli_output *output)
{
    char directory[PATH_MAX]; /* a longer path has failed in lstat() */
    snprintf(directory, sizeof directory, "%.*s.",
             (int)(cli_base_name(output->name) - output->name), output->name);
    output->directory = cli_open_directory(AT_FDCWD, directory);
    if (output->directory < 0)
        return cli_system_error(errno, "%s: cannot create", output->name);

    const char *obstacle = cli_replacement_obstacle(output->directory, cli_base_name(output->name),
                                                    output->existed ? &output->previous : NULL);
    if (obstacle) {
        close(output->directory);
        return cli_error("%s: cannot %s: %s", output->name, output->existed ? "replace" : "create",
                         obstacle);
    }

    /* A file that will inherit its mode is private until then. */
    const mode_t mode = output->model || replaces_file(output) ? 0600 : 0666;
    const int error = cli_temporary_create(output->directory, mode, &output->fd);
    if (error == 0)
        return true;
    close(output->directory);
    if (error == EACCES && replaces_file(output))
        return cli_system_error(error,
                                "%s: cannot be replaced safely without a new file in its directory",
                                output->name);
    return cli_system_error(error, "%s: cannot create", output->name);
}

bool cli_output_open(struct cli_output *output, const char *path, unsigned flags,
                     const struct stat *model)
{
    *output = (struct cli_output){
        .fd = -1, .name = path ? path : "standard output", .flags = flags, .model = model};

    const int descriptor = named_descriptor(path);
    if (descriptor >= 0)
        return use_in_place(output, fcntl(descriptor, F_DUPFD_CLOEXEC, 0));
    if (!examine_target(output))
        return false;
    if (!output->existed || replaces_file(output) || S_ISLNK(output->previous.st_mode))
        return open_temporary(output);
    return use_in_place(output, open(output->name, O_WRONLY | O_NOCTTY | O_CLOEXEC));
}

/* Rights that were meant for one owner or group must not pass to another. */
static bool copy_owner_and_mode(int fd, const struct stat *model, const char *model_path)
{
    mode_t mode = model->st_mode & 07777;
    if (fchown(fd, (uid_t)-1, model->st_gid) != 0)
        mode &= ~(mode_t)(S_ISGID | (S_IRWXG & ~(mode << 3)));
    /* With an ACL, the group's bits are the most that anyone it names may do. */
    if (model_path && !cli_copy_acl(fd, model_path))
        mode &= ~(mode_t)S_IRWXG;
    if (fchown(fd, model->st_uid, (gid_t)-1) != 0)
        mode &= ~(mode_t)S_ISUID;
    return fchmod(fd, mode) == 0;
}

/* Some file systems have no modes or times, and the data is complete without them. */
static void copy_attributes(const struct cli_output *output, int fd)
{
    const struct stat *model = output->model;
    if ((model || replaces_file(output)) &&
        !copy_owner_and_mode(fd, model ? model : &output->previous,
                             model ? output->model_path : output->name))
        cli_warning("%s: cannot set the mode: %s", output->name, strerror(errno));
    if (model && futimens(fd, (struct timespec[]){model->st_atim, model->st_mtim}) != 0)
        cli_warning("%s: cannot set the times: %s", output->name, strerror(errno));
}

/* EINVAL means that there is nothing to sync, as on a pipe. macOS says ENOTSUP. */
static int sync_descriptor(int fd)
{
    return fsync(fd) == 0 || errno == EINVAL || errno == ENOTSUP ? 0 : errno;
}

static int sync_directory(int directory)
{
    const int fd = openat(directory, ".", O_RDONLY | O_CLOEXEC);
    if (fd < 0 && errno == EACCES) {
        sync(); /* the only way for a directory that we may write but not read */
        return 0;
    }
    if (fd < 0)
        return errno;
    const int error = sync_descriptor(fd);
    close(fd);
    return error;
}

static int commit_in_place(const struct cli_output *output)
{
    const bool syncs = (output->flags & CLI_OUTPUT_SYNC) || S_ISBLK(output->previous.st_mode);
    const int error = syncs ? sync_descriptor(output->fd) : 0;
    return close(output->fd) != 0 && error == 0 ? errno : error;
}

/* The mode is set first, as the new data may be more private than the old. */
static int copy_into_target(const struct cli_output *output, int from)
{
    const int to = openat(output->directory, cli_base_name(output->name),
                          O_WRONLY | O_NOFOLLOW | O_NOCTTY | O_CLOEXEC);
    if (to < 0)
        return errno;
    if (output->model)
        copy_attributes(output, to);
    const int error = cli_overwrite(to, from);
    if (error == 0 && output->model)
        futimens(to, (struct timespec[]){output->model->st_atim, output->model->st_mtim});
    return close(to) != 0 && error == 0 ? errno : error;
}

/* A file that is bind-mounted, as into a container, cannot be renamed over. If the copy fails, the
 * old data may be gone, so the new data must not go too. */
static int commit_to_mount_point(const struct cli_output *output)
{
    const int from = openat(output->directory, cli_temporary_name(), O_RDONLY | O_CLOEXEC);
    const int error = from >= 0 ? copy_into_target(output, from) : errno;
    if (from >= 0)
        close(from);
    if (error == 0) {
        cli_temporary_remove();
        return 0;
    }
    cli_temporary_keep();
    cli_error("%s: is a mount point; the complete new file is kept beside it, as %s", output->name,
              cli_temporary_name());
    return error;
}

static int commit_temporary(const struct cli_output *output)
{
    const bool syncs = (output->flags & CLI_OUTPUT_SYNC) || output->existed;

    copy_attributes(output, output->fd);
    int error = syncs ? sync_descriptor(output->fd) : 0;
    if (error != 0)
        cli_temporary_discard(output->fd);
    else
        error = cli_temporary_publish(output->fd, cli_base_name(output->name),
                                      output->flags & CLI_OUTPUT_REPLACE);
    if (error == EBUSY)
        error = commit_to_mount_point(output);
    else if (error == 0 && syncs)
        error = sync_directory(output->directory);
    close(output->directory);
    return error;
}

bool cli_output_commit(struct cli_output *output)
{
    const int error = output->in_place ? commit_in_place(output) : commit_temporary(output);
    output->fd = -1;
    if (error == EEXIST)
        return refuse_existing(output);
    return error == 0 || cli_system_error(error, "%s: cannot write", output->name);
}

void cli_output_abandon(struct cli_output *output)
{
    if (output->in_place) {
        close(output->fd);
    } else {
        cli_temporary_discard(output->fd);
        close(output->directory);
    }
    output->fd = -1;
}

bool cli_output_save(const char *path, unsigned flags, const void *data, size_t size)
{
    struct cli_output output;
    struct cli_sink sink;

    if (!cli_output_open(&output, path, flags, NULL))
        return false;
    cli_sink_init(&sink, output.fd);
    if (cli_sink_write(&sink, data, size) == 0)
        return cli_output_commit(&output);
    cli_output_abandon(&output);
    return cli_system_error(sink.error, "%s: cannot write", output.name);
}
