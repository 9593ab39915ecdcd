#include "cli/huf/input.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huf/change.h"

bool open_input(struct input *input, const char *path)
{
    *input = (struct input){.path = path, .name = path ? path : "standard input"};
    const int fd = path ? open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC) : STDIN_FILENO;
    if (fd < 0)
        return cli_system_error(errno, "%s", path);

    const int error = cli_source_init(&input->source, fd);
    input->source.shows_progress = true;
    if (error == 0 && !S_ISDIR(input->source.status.st_mode))
        return true;
    close_input(input);
    if (error != 0)
        return cli_system_error(error, "%s", input->name);
    return cli_error("%s: is a directory; use -r for each file in it, or huftar for one archive",
                     input->name);
}

void close_input(struct input *input)
{
    if (input->path)
        close(input->source.fd);
}

bool peek_input(struct input *input)
{
    const int error =
        cli_source_fill(&input->source, input->peeked, sizeof input->peeked, &input->peeked_size);
    return error == 0 || cli_system_error(error, "%s: cannot read", input->name);
}

int read_input(void *context, void *buffer, size_t capacity, size_t *size)
{
    struct input *input = context;
    if (input->peeked_size == 0)
        return cli_source_read(&input->source, buffer, capacity, size);

    *size = capacity < input->peeked_size ? capacity : input->peeked_size;
    memcpy(buffer, input->peeked, *size);
    input->peeked_size -= *size;
    memmove(input->peeked, input->peeked + *size, input->peeked_size);
    return 0;
}

static int seek_input(void *context, uint64_t offset)
{
    struct input *input = context;
    input->peeked_size = 0;
    return cli_source_seek(&input->source, offset);
}

void start_decoder(hufar_decoder *decoder, struct input *input)
{
    hufar_decoder_start(decoder, read_input, input->source.seekable ? seek_input : NULL, input);
}

bool remove_input(const struct input *input)
{
    const struct stat *before = &input->source.status;
    struct stat now;
    if (stat(input->path, &now) != 0)
        return cli_system_error(errno, "%s: cannot remove", input->name);
    if (!cli_same_file(before, &now) || !same_size_and_mtime(before, &now))
        return cli_error("%s: changed while it was being read; not removed", input->name);
    return unlink(input->path) == 0 || cli_system_error(errno, "%s: cannot remove", input->name);
}
