#include "cli/common/program.h"

#include <errno.h>
#include <fcntl.h>
#include <hufar.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/common/blocking.h"
#include "cli/common/message.h"
#include "cli/common/progress.h"

/* A file that took the number of a closed standard descriptor would receive our messages. Each
 * stand-in is opened the wrong way round, so that using it still fails. */
static void reserve_standard_descriptors(void)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
        if (fcntl(fd, F_GETFD) >= 0)
            continue;
        if (open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) != fd)
            exit(CLI_EXIT_FAILURE);
    }
}

void cli_start(const char *name)
{
    static char message_buffer[8192];
    static char output_buffer[8192];

    reserve_standard_descriptors();
    cli_make_output_blocking();
    cli_set_program_name(name);
    /* One write a message, so that those of parallel runs do not mingle. */
    setvbuf(stderr, message_buffer, _IOLBF, sizeof message_buffer);
    /* musl would write the first line at once, and if that failed, cli_finish() could not say why.
     */
    if (!isatty(STDOUT_FILENO))
        setvbuf(stdout, output_buffer, _IOFBF, sizeof output_buffer);
    setlocale(LC_ALL, "");
    setlocale(LC_NUMERIC, "C");
    /* A tar that stops reading early forgives death by SIGPIPE but not a failure on EPIPE, and
     * bsdtar's children inherit the signal ignored. */
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_IGN);
}

int cli_finish(int status)
{
    cli_progress_end();
    const bool failed_earlier = ferror(stdout) != 0;
    int error = fflush(stdout) != 0 ? errno : 0;
    cli_restore_output_flags();
    if (fclose(stdout) != 0 && error == 0)
        error = errno;
    if (error != 0)
        cli_system_error(error, "standard output: cannot write");
    else if (failed_earlier)
        cli_error("standard output: cannot write");
    else
        return status;
    return status == CLI_EXIT_OK ? CLI_EXIT_FAILURE : status;
}

void cli_print_version(void)
{
    printf("%s (hufar) %s\nkernel: %s\n", cli_program_name(), hufar_version(), hufar_kernel_name());
}
