/* Cleaning up when a signal ends the program. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

/* Runs in a signal handler, on any thread: it may make only async-signal-safe calls. */
typedef void cli_clean_up_fn(void);

/* In the order in which they run. */
enum cli_clean_up {
    CLI_CLEAN_UP_OUTPUT,
    CLI_CLEAN_UP_PROGRAM,
    CLI_CLEAN_UP_PROGRESS,
    CLI_CLEAN_UPS
};

/* Sets one of them; CLI_CLEAN_UP_PROGRAM is free for the program's own use. The program still dies
 * of the signal. A signal that is ignored, as under nohup, stays so. */
void cli_on_fatal_signal(enum cli_clean_up which, cli_clean_up_fn *clean_up);
/* Turns SIGPIPE into a write error: for a program that feeds another, and must report its death. */
void cli_survive_broken_pipes(void);
/* Put these around writes to standard error. If its reader has left, the write fails and the work
 * goes on, whereas a closed standard output must still end the program. They do not nest. */
void cli_suspend_sigpipe(void);
void cli_resume_sigpipe(void);

#endif
