/* huf on a terminal: what it refuses, and the progress line. */
#include "support/support.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#ifdef HAVE_TIOCGWINSZ
enum { COLUMNS = 50 };
#else
enum { COLUMNS = 80 }; /* what huf assumes */
#endif

struct terminal {
    int master;
    int slave;
    char screen[8192];
};

/* Commands find its path in the environment variable. */
static void open_terminal(struct terminal *terminal, const char *variable)
{
    terminal->master = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(terminal->master >= 0);
    assert_int_equal(unlockpt(terminal->master), 0);
    terminal->slave = open(ptsname(terminal->master), O_RDWR | O_NOCTTY);
    assert_int_equal(ioctl(terminal->slave, TIOCSWINSZ, &(struct winsize){.ws_col = COLUMNS}), 0);
    setenv(variable, ptsname(terminal->master), 1);
}

/* Returns all that was written to it. */
static const char *close_terminal(struct terminal *terminal)
{
    size_t size = 0;
    ssize_t count;

    close(terminal->slave);
    while ((count = read(terminal->master, terminal->screen + size,
                         sizeof terminal->screen - 1 - size)) > 0)
        size += (size_t)count;
    close(terminal->master);
    terminal->screen[size] = '\0';
    return terminal->screen;
}

static void keeps_compressed_data_off_a_terminal(void **state)
{
    (void)state;
    struct terminal terminal;
    open_terminal(&terminal, "TTY");
    assert_exit(1, "echo text >a && huf -c a >$TTY");
    assert_contains(run_stderr(), "will not write compressed data to a terminal");
    assert_exit(1, "huf -o $TTY a");
    assert_exit(1, "huf <$TTY >$TTY");
    assert_exit(1, "unhuf <$TTY");
    assert_contains(run_stderr(), "will not read compressed data from a terminal");
    assert_runs("huf a <$TTY >$TTY 2>$TTY && hufcat a.huf >$TTY 2>$TTY");
    assert_string_equal(close_terminal(&terminal), "text\r\n");

    open_terminal(&terminal, "TTY");
    assert_runs("huf -cf a >$TTY");
    assert_contains(close_terminal(&terminal), "HUF");
}

static void shows_long_work_on_a_free_terminal_only(void **state)
{
    (void)state;
    struct terminal shown;
    struct terminal silent;
    struct terminal pager;
    open_terminal(&shown, "SHOWN");
    open_terminal(&silent, "SILENT");
    open_terminal(&pager, "PAGER");

    /* The second counts from when huf is reading, which the first write waits for. */
    assert_runs("slow() { { head -c 2M /dev/zero; sleep 1.1; echo; } | huf \"$@\" >/dev/null; }; "
                "stty -F $PAGER raw -echo; slow 2>$PAGER & slow 2>$SHOWN & slow & "
                "slow -q 2>$SILENT & slow --no-progress 2>$SILENT & wait");
    assert_string_equal(run_stderr(), "");
    assert_string_equal(close_terminal(&silent), "");
    assert_string_equal(close_terminal(&pager), "");
    const char *screen = close_terminal(&shown);
    assert_contains(screen, "standard input  2.0 MiB  ");
    assert_contains(screen, "iB/s");
    assert_string_equal(screen + strlen(screen) - 3, "  \r"); /* erased at the end */
}

static void fits_the_line_to_the_terminal(void **state)
{
    (void)state;
    struct terminal terminal;
    open_terminal(&terminal, "TTY");
    write_data_file("a", 4 * MIB, DATA_DNA, 1);
    assert_runs("mkdir d && cp a d/$(printf %%0200d 0)$'\\e'z && huf --progress -r d a 2>$TTY");

    const char *screen = close_terminal(&terminal);
    assert_contains(screen, "0?z ");
    assert_contains(screen, " left");
    assert_contains(screen, "a 100%  8.0 MiB");
    for (const char *line = screen; *line != '\0'; line += strspn(line, "\r\n")) {
        const size_t width = strcspn(line, "\r\n");
        assert_true(width < COLUMNS);
        line += width;
    }
}

static void ends_the_line_on_a_signal(void **state)
{
    (void)state;
    struct terminal terminal;
    open_terminal(&terminal, "TTY");
    /* The pipe holds 1 MiB, so huf has come back for a second read, and has drawn the first. */
    assert_exit(143, "mkfifo pipe; huf --progress -o out pipe 2>$TTY & "
                     "exec 3>pipe; head -c 3M /dev/zero >&3; kill $!; wait $!");
    assert_contains(close_terminal(&terminal), "B/s\r\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(keeps_compressed_data_off_a_terminal),
        scratch_test(shows_long_work_on_a_free_terminal_only),
        scratch_test(fits_the_line_to_the_terminal),
        scratch_test(ends_the_line_on_a_signal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
