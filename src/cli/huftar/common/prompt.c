#include "cli/huftar/common/prompt.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/common/text.h"

enum { LINE_SIZE = 4096 + 1 }; /* a terminal gives no longer line */

/* NULL with errno set. Read from its descriptor, and not through the stream. */
static FILE *open_terminal(void)
{
    cli_progress_clear();
    const int fd = open("/dev/tty", O_RDWR | O_NOCTTY | O_CLOEXEC);
    FILE *terminal = fd >= 0 ? fdopen(fd, "w") : NULL;
    if (fd >= 0 && !terminal)
        close(fd);
    return terminal;
}

/* Returns the length, with the character that ended the line, or 0 if there is no line. */
static size_t read_line(FILE *terminal, char line[LINE_SIZE])
{
    ssize_t size;
    fflush(terminal);
    while ((size = read(fileno(terminal), line, LINE_SIZE - 1)) < 0 && errno == EINTR)
        continue;
    const size_t length = size > 0 ? (size_t)size : 0;
    line[length] = '\0';
    return length;
}

enum answer prompt_confirm(const struct command *command, const char *verb, const char *name)
{
    if (!command->asks_first)
        return ANSWER_YES;
    FILE *terminal = open_terminal();
    if (!terminal) {
        cli_system_error(errno, "-w needs a terminal");
        return ANSWER_NONE;
    }
    fprintf(terminal, "%s '", verb);
    cli_print_escaped(terminal, name);
    fputs("' (y/N)? ", terminal);

    char line[LINE_SIZE];
    const size_t length = read_line(terminal, line);
    fclose(terminal);
    if (length == 0) {
        cli_error("%s: the terminal gave no answer", name);
        return ANSWER_NONE;
    }
    const char letter = line[strspn(line, " \t")];
    return letter == 'y' || letter == 'Y' ? ANSWER_YES : ANSWER_NO;
}

/* While echo is off, the interrupt key only ends the line. The signal is raised once the terminal
 * is as it was. */
static void read_hidden_line(FILE *terminal, const char *question, char line[LINE_SIZE])
{
    const int fd = fileno(terminal);
    struct termios usual;
    if (tcgetattr(fd, &usual) != 0)
        return;
    struct termios hidden = usual;
    hidden.c_lflag = (hidden.c_lflag | ICANON) & ~(tcflag_t)(ECHO | ISIG);
    hidden.c_cc[VEOL] = usual.c_cc[VINTR];
    if (tcsetattr(fd, TCSANOW, &hidden) != 0)
        return;

    fputs(question, terminal);
    const size_t length = read_line(terminal, line);
    tcsetattr(fd, TCSANOW, &usual);
    fputc('\n', terminal);
    fflush(terminal);
    if (length > 0 && (cc_t)line[length - 1] == usual.c_cc[VINTR]) {
        *line = '\0';
        raise(SIGINT);
    }
    line[strcspn(line, "\r\n")] = '\0';
}

const char *prompt_passphrase(struct archive *archive, void *context)
{
    static char line[LINE_SIZE];
    (void)archive;
    (void)context;

    *line = '\0';
    FILE *terminal = open_terminal();
    if (terminal) {
        read_hidden_line(terminal, "Enter passphrase: ", line);
        fclose(terminal);
    }
    return *line ? line : NULL;
}
