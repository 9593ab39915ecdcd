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

static bool is_fatal(int number)
{
    static const int harmless[] = {SIGCHLD, SIGCONT, SIGTSTP, SIGTTIN, SIGTTOU, SIGURG, SIGWINCH};
    for (size_t i = 0; i < sizeof harmless / sizeof harmless[0]; i++)
        if (number == harmless[i])
            return false;
    return true;
}

/* sigaction() refuses those that cannot be caught. */
static void catch_fatal_signals(void)
{
    struct sigaction action = {.sa_handler = clean_up_and_die};

    sigfillset(&action.sa_mask);
    for (int number = 1; number <= SIGRTMAX; number++) {
        struct sigaction old;
        if (is_fatal(number) && sigaction(number, NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            sigaction(number, &action, NULL);
    }
}

static void do_nothing(int number)
{
    (void)number;
}

/* Unlike SIG_IGN, a handler does not pass to the programs that we run. */
void cli_survive_broken_pipes(void)
{
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = do_nothing, .sa_flags = SA_RESTART}, NULL);
}

static struct sigaction suspended_sigpipe;

void cli_suspend_sigpipe(void)
{
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, &suspended_sigpipe);
}

void cli_resume_sigpipe(void)
{
    sigaction(SIGPIPE, &suspended_sigpipe, NULL);
}

void cli_on_fatal_signal(enum cli_clean_up which, cli_clean_up_fn *clean_up)
{
    static bool catching;

    clean_ups[which] = clean_up;
    if (!catching)
        catch_fatal_signals();
    catching = true;
}
