#include "cli/huftar/common/file_change.h"

#include "cli/common/message.h"

static bool is_same_time(struct timespec a, struct timespec b)
{
    return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec;
}

enum file_change file_change_since(int fd, const struct stat *before)
{
    struct stat now;
    if (fstat(fd, &now) != 0) /* as when a network file has been replaced */
        return FILE_REWRITTEN;
    if (now.st_size != before->st_size)
        return now.st_size > before->st_size ? FILE_GREW : FILE_SHRANK;
    if (!is_same_time(now.st_mtim, before->st_mtim))
        return FILE_REWRITTEN;
    return is_same_time(now.st_ctim, before->st_ctim) ? FILE_UNCHANGED : FILE_TOUCHED;
}

bool file_change_report(enum file_change change, const char *name)
{
    switch (change) {
    case FILE_UNCHANGED:
    case FILE_TOUCHED:
        break;
    case FILE_GREW:
        cli_warning("%s: grew while being read; what was added may be left out", name);
        break;
    case FILE_SHRANK:
        return cli_error("%s: shrank while being read", name);
    case FILE_REWRITTEN:
        return cli_error("%s: changed while being read; old and new data may be mixed", name);
    }
    return true;
}
