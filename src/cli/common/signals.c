#include "cli/common/signals.h"

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

static cli_clean_up_fn *_Atomic clean_ups[CLI_CLEAN_UPS];

static void clean_up_and_die(int number)
{
    for (size_t i = 0; i < CLI_CLEAN_UPS; i++) {
        cli_clean_up_fn *clean_up = clean_ups[i];
        if (clean_up)
            clean_up();
    }
    signal(number, SIG_DFL);
    raise(number);
}

static void catch_fatal_signals(void)
{
    static const int fatal[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGPIPE, SIGALRM,
                                SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU};
    struct sigaction action = {.sa_handler = clean_up_and_die};

    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < sizeof fatal / sizeof fatal[0]; i++) {
        struct sigaction old;
        if (sigaction(fatal[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            sigaction(fatal[i], &action, NULL);
    }
}

void cli_on_fatal_signal(enum cli_clean_up which, cli_clean_up_fn *clean_up)
{
    static bool catching;

    clean_ups[which] = clean_up;
    if (!catching)
        catch_fatal_signals();
    catching = true;
}
