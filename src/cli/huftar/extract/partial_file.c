#include "cli/huftar/extract/partial_file.h"

#include <stdatomic.h>
#include <stddef.h>
#include <unistd.h>

#include "cli/common/signals.h"
#include "cli/huftar/common/paths.h"

static const char *_Atomic partial_path;

void partial_file_set(const char *path)
{
    atomic_store(&partial_path, path);
}

void partial_file_remove(const char *path)
{
    const int directory = path_reach(&path);
    unlinkat(directory, path, 0);
    path_release(directory);
}

static void remove_partial_file(void)
{
    const char *path = atomic_load(&partial_path);
    if (path)
        partial_file_remove(path);
}

void partial_file_catch_signals(void)
{
    cli_on_fatal_signal(CLI_CLEAN_UP_PROGRAM, remove_partial_file);
}
