#include "cli/huftar/partial.h"

#include <stdatomic.h>
#include <stddef.h>
#include <unistd.h>

#include "cli/common/signals.h"
#include "cli/huftar/paths.h"

static const char *_Atomic partial_path;

void partial_set(const char *path)
{
    atomic_store(&partial_path, path);
}

void partial_remove(const char *path)
{
    const int folder = path_reach(&path);
    unlinkat(folder, path, 0);
    path_release(folder);
}

static void remove_partial_file(void)
{
    const char *path = atomic_load(&partial_path);
    if (path)
        partial_remove(path);
}

void partial_catch_signals(void)
{
    cli_on_fatal_signal(CLI_CLEAN_UP_PROGRAM, remove_partial_file);
}
