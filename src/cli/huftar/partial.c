#include "cli/huftar/partial.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
#include <unistd.h>

#include "cli/huftar/command.h"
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

static void remove_and_die(int number)
{
    const char *path = atomic_load(&partial_path);
    if (path)
        partial_remove(path);
    signal(number, SIG_DFL);
    raise(number);
}

void partial_catch_signals(void)
{
    static const int signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGALRM, SIGTERM, SIGXCPU};
    struct sigaction action = {.sa_handler = remove_and_die};
    sigfillset(&action.sa_mask);

    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        struct sigaction before;
        if (sigaction(signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(signals[i], &action, NULL);
    }
}
