#include "cli/huftar/create/total_size.h"

#include <errno.h>
#include <fcntl.h>
#include <time.h>
#include <unistd.h>

#include "cli/common/directory.h"
#include "cli/common/message.h"
#include "cli/huftar/create/walk.h"

/* How long measuring may delay the work. For a larger tree, no time left is shown. */
enum { TIME_LIMIT_MS = 100, TIME_LIMIT_ON_REQUEST_MS = 5000 };

struct tally {
    uint64_t size;
    int64_t deadline;
};

static int64_t milliseconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static bool count_file(void *context, struct archive_entry *entry)
{
    struct tally *tally = context;
    if (archive_entry_filetype(entry) == AE_IFREG)
        tally->size += (uint64_t)archive_entry_size(entry);
    return milliseconds() < tally->deadline;
}

/* A list or an archive may be a pipe, which cannot be read twice. Prints nothing. */
static bool count_operand(struct walk *walk, const struct operand *operand, struct tally *tally)
{
    if (operand->kind == OPERAND_DIRECTORY)
        return chdir(operand->text) == 0;
    return operand->kind == OPERAND_NAME && operand->text[0] != '@' &&
           walk_path(walk, operand->text, count_file, tally);
}

bool total_size_estimate(const struct command *command, uint64_t *size)
{
    const bool requested = command->progress == CLI_PROGRESS_ALWAYS;
    *size = 0;
    if (!cli_progress_is_wanted())
        return true;
    const int start = cli_open_directory(AT_FDCWD, ".");
    if (start < 0)
        return true;

    struct tally tally = {0,
                          milliseconds() + (requested ? TIME_LIMIT_ON_REQUEST_MS : TIME_LIMIT_MS)};
    struct walk walk;
    bool ok = walk_open(&walk, command, true);
    bool known = ok;
    for (size_t i = 0; known && i < command->operand_count; i++)
        known = count_operand(&walk, &command->operands[i], &tally);
    walk_close(&walk);
    *size = known ? tally.size : 0;

    if (fchdir(start) != 0)
        ok = cli_system_error(errno, "cannot return to the working directory");
    close(start);
    return ok;
}
