#include "cli/huftar/create/in_place.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/common/signals.h"

/* For the signal handler. No other thread runs while a plain tar is written. */
static const struct old_archive *volatile unfinished;

/* Only zeros followed the last member, and growing a file gives zeros even on a full disk. The
 * output shares the descriptor's offset, which shows whether anything was written. */
static bool restore(const struct old_archive *old)
{
    const struct cli_source *file = &old->input.source;
    return lseek(file->fd, 0, SEEK_CUR) == (off_t)old->end ||
           (ftruncate(file->fd, (off_t)old->end) == 0 &&
            ftruncate(file->fd, (off_t)file->size) == 0);
}

static void restore_on_signal(void)
{
    if (unfinished)
        restore(unfinished);
}

bool in_place_begin(struct cli_output *output, const struct old_archive *old)
{
    const int fd = old->input.source.fd;
    if (lseek(fd, (off_t)old->end, SEEK_SET) < 0)
        return cli_system_error(errno, "%s: cannot seek", old->input.name);

    /* cli_output_open() takes this name for the descriptor itself, with or without a /dev. */
    char descriptor[sizeof "/dev/fd/-2147483648"];
    snprintf(descriptor, sizeof descriptor, "/dev/fd/%d", fd);
    if (!cli_output_open(output, descriptor, CLI_OUTPUT_SYNC, NULL))
        return false;
    output->name = old->input.name;
    unfinished = old;
    cli_on_fatal_signal(CLI_CLEAN_UP_PROGRAM, restore_on_signal);
    return true;
}

void in_place_end(bool keeps)
{
    if (!keeps && !restore(unfinished))
        cli_system_error(errno, "%s: cannot remove the unfinished members", unfinished->input.name);
    unfinished = NULL;
}
