#include "cli/huftar/extract/mount_point.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/common/copy_data.h"
#include "cli/huftar/common/paths.h"

static bool write_piece(void *context, const void *data, size_t size, int64_t offset)
{
    (void)offset;
    return cli_sink_write(context, data, size) == 0;
}

/* The owner comes first, so that a set-user-ID bit never applies to the old one. */
static bool copy_attributes(int fd, const struct stat *model)
{
    return fchown(fd, model->st_uid, model->st_gid) == 0 &&
           fchmod(fd, model->st_mode & 07777) == 0 &&
           futimens(fd, (struct timespec[]){model->st_atim, model->st_mtim}) == 0;
}

static bool copy_file(int to, int from, const char *name)
{
    struct cli_source source;
    const int error = cli_source_init(&source, from);
    if (error != 0 || ftruncate(to, 0) != 0) /* which refuses a device */
        return cli_system_error(error != 0 ? error : errno, "%s: cannot overwrite", name);

    struct cli_sink sink;
    cli_sink_init(&sink, to);
    if (!copy_data_from_file(write_piece, &sink, &source, name) || fsync(to) != 0)
        return cli_system_error(sink.error != 0 ? sink.error : errno,
                                "%s: is a mount point, and is left incomplete", name);
    return copy_attributes(to, &source.status) ||
           cli_system_error(errno, "%s: cannot set the owner, mode or times", name);
}

bool mount_point_overwrite(const char *name, const char *temporary)
{
    const int from = path_open(temporary, O_RDONLY | O_NOFOLLOW);
    const int to = from >= 0 ? path_open(name, O_WRONLY | O_NOFOLLOW) : -1;
    const bool ok =
        to >= 0 ? copy_file(to, from, name) : cli_system_error(errno, "%s: cannot overwrite", name);
    if (to >= 0)
        close(to);
    if (from >= 0)
        close(from);
    return ok;
}
