#include "cli/huftar/common/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/common/message.h"

static bool report(const struct spool *spool, int error)
{
    return cli_system_error(error, "%s: cannot keep a copy in %s", spool->name, spool->directory);
}

bool spool_open(struct spool *spool, const char *name)
{
    const char *directory = getenv("TMPDIR");
    *spool =
        (struct spool){.name = name, .directory = directory && *directory ? directory : "/tmp"};

    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/huftar-XXXXXX", spool->directory);
    const int fd = mkostemp(path, O_CLOEXEC);
    if (fd < 0)
        return report(spool, errno);
    unlink(path);
    cli_sink_init(&spool->sink, fd);
    return true;
}

bool spool_take(void *context, const void *data, size_t size, int64_t offset)
{
    struct spool *spool = context;
    (void)offset;
    return cli_sink_write(&spool->sink, data, size) == 0 || report(spool, spool->sink.error);
}

bool spool_rewind(const struct spool *spool, struct cli_source *source)
{
    const int fd = spool->sink.fd;
    const int error = lseek(fd, 0, SEEK_SET) == 0 ? cli_source_init(source, fd) : errno;
    return error == 0 || report(spool, error);
}
