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

static void catch_unless_handled(int number)
{
    struct sigaction action = {.sa_handler = clean_up_and_die};
    struct sigaction old;

    sigfillset(&action.sa_mask);
    if (sigaction(number, NULL, &old) == 0 && old.sa_handler == SIG_DFL)
        sigaction(number, &action, NULL);
}

/* Only signals that are known to end the program. After any other, such as the BSDs' SIGINFO, it
 * would run on with its output already cleaned up. */
static void catch_fatal_signals(void)
{
    static const int fatal[] = {
        SIGABRT, SIGALRM, SIGBUS,  SIGFPE,  SIGHUP,  SIGILL,  SIGINT,    SIGPIPE, SIGPROF, SIGQUIT,
        SIGSEGV, SIGSYS,  SIGTERM, SIGTRAP, SIGUSR1, SIGUSR2, SIGVTALRM, SIGXCPU, SIGXFSZ,
    };
    for (size_t i = 0; i < sizeof fatal / sizeof fatal[0]; i++)
        catch_unless_handled(fatal[i]);
#ifdef SIGEMT
    catch_unless_handled(SIGEMT);
#endif
#ifdef SIGSTKFLT
    catch_unless_handled(SIGSTKFLT);
#endif
#ifdef __linux__ /* other systems may ignore these by default */
    catch_unless_handled(SIGIO);
    catch_unless_handled(SIGPWR);
#endif
#ifdef SIGRTMIN
    for (int number = SIGRTMIN; number <= SIGRTMAX; number++)
        catch_unless_handled(number);
#endif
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
