#include "cli/huftar/read/input.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/common/file_change.h"

bool input_open(struct input *input, const char *path)
{
    input->name = path ? path : "standard input";
    if (!path && isatty(STDIN_FILENO))
        return cli_error("will not read an archive from a terminal; name one with -f");

    const int fd = path ? open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC)
                        : fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
    if (fd < 0)
        return cli_system_error(errno, "%s: cannot open", input->name);
    const int error = cli_source_init(&input->source, fd);
    if (error == 0)
        return true;
    close(fd);
    return cli_system_error(error, "%s: cannot open", input->name);
}

bool input_close(struct input *input)
{
    const struct cli_source *source = &input->source;
    const enum file_change change =
        source->seekable ? file_change_since(source->fd, &source->status) : FILE_UNCHANGED;
    close(source->fd);
    return file_change_report(change, input->name);
}

ssize_t input_read_at(const struct input *input, uint64_t offset, void *buffer, size_t size)
{
    return pread(input->source.fd, buffer, size, (off_t)(input->source.start + offset));
}
