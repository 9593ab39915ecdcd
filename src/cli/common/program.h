/* How every program begins and ends.
 *
 * Throughout this directory, a function that returns false has already told the user why, unless
 * its comment says otherwise. All are for the main thread alone. */
#ifndef CLI_PROGRAM_H
#define CLI_PROGRAM_H

#include <stdbool.h>

enum { CLI_EXIT_OK = 0, CLI_EXIT_FAILURE = 1, CLI_EXIT_USAGE = 2 };

static inline int cli_exit_status(bool ok)
{
    return ok ? CLI_EXIT_OK : CLI_EXIT_FAILURE;
}

/* Call first. Sets the name that messages carry and the locale (numbers keep their decimal
 * point), lets SIGPIPE end the program, and makes a file size limit an ordinary write error. */
void cli_start(const char *name);
/* Call last: `return cli_finish(status)`. Closes standard output, and turns a success into a
 * failure if anything printed there was lost. */
int cli_finish(int status);
/* The text of --version. */
void cli_print_version(void);

#endif
