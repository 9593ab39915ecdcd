#include "cli/common/progress.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>
#ifdef HAVE_TIOCGWINSZ
#include <sys/ioctl.h>
#endif

#include "cli/common/signals.h"
#include "cli/common/text.h"

/* Quick work shows no line, and slow work redraws it often enough to look alive. */
#define QUIET_SECONDS 1.0
#define REDRAW_SECONDS 0.2

static enum cli_progress_mode progress_mode;

static struct work {
    bool shown;
    char label[PATH_MAX];
    uint64_t earlier_parts;
    uint64_t done;
    uint64_t total;
    bool in_steps;
    double start_time;
    double next_draw_time;
} work;

static _Atomic int drawn_width;

/* Keeps the shell's prompt off the end of the line. */
static void leave_line(void)
{
    if (drawn_width > 0 && write(STDERR_FILENO, "\n", 1) == 1)
        drawn_width = 0;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static int terminal_width(void)
{
#ifdef HAVE_TIOCGWINSZ
    struct winsize size;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
        return size.ws_col;
#endif
    return 80;
}

/* Whether we run in the background, or beside a full-screen program such as a pager. */
static bool terminal_is_taken(void)
{
    const pid_t foreground = tcgetpgrp(STDERR_FILENO);
    struct termios modes;
    return (foreground > 0 && foreground != getpgrp()) ||
           (tcgetattr(STDERR_FILENO, &modes) == 0 && !(modes.c_lflag & (ICANON | ECHO)));
}

/* "  42%  1.2 GiB  850.0 MiB/s  0:02 left", or as much of that as is known. */
static void format_figures(char *text, size_t capacity, double seconds)
{
    char share[16] = "";
    char amount[48] = "";
    char left[48] = "";
    const double rate = seconds > 0 ? (double)work.done / seconds : 0;

    if (work.total > 0 && work.done <= work.total)
        snprintf(share, sizeof share, " %3d%%",
                 (int)((double)work.done / (double)work.total * 100));
    if (!work.in_steps)
        snprintf(amount, sizeof amount, "  %s  %s/s", cli_format_size(work.done).text,
                 cli_format_size((uint64_t)rate).text);
    if (work.done < work.total && (double)(work.total - work.done) < rate * 1000 * 3600) {
        const int rest = (int)((double)(work.total - work.done) / rate) + 1;
        if (rest < 3600)
            snprintf(left, sizeof left, "  %d:%02d left", rest / 60, rest % 60);
        else
            snprintf(left, sizeof left, "  %d:%02d:%02d left", rest / 3600, rest / 60 % 60,
                     rest % 60);
    }
    snprintf(text, capacity, "%s%s%s", share, amount, left);
}

/* Prints as much of the label's end as fits, and returns the columns it may have taken: no
 * character is wider than it has bytes. */
static int print_label(int room)
{
    const char *label = work.label;
    const char *end = label + strlen(label);
    int width = 0;

    if (end - label > room) {
        if (room <= 3)
            return 0;
        width = fprintf(stderr, "...");
        label = end - (room - 3);
        while ((*label & 0xC0) == 0x80)
            label++;
    }
    width += (int)(end - label);
    while (label < end) {
        const size_t length = cli_printable_length(label, (size_t)(end - label));
        fprintf(stderr, "%.*s", length > 0 ? (int)length : 1, length > 0 ? label : "?");
        label += length > 0 ? length : 1;
    }
    return width;
}

/* Blanks do the erasing, as they work on any terminal. The last column would wrap on some. */
static void draw(double time)
{
    char figures[128];
    const int room = terminal_width() - 1;

    format_figures(figures, sizeof figures, time - work.start_time);
    fflush(stdout);
    cli_suspend_sigpipe();
    fprintf(stderr, "\r%*s\r", drawn_width < room ? drawn_width : room, "");
    drawn_width = print_label(room - (int)strlen(figures));
    drawn_width += fprintf(stderr, "%.*s", room, figures);
    fflush(stderr);
    cli_resume_sigpipe();
}

void cli_progress_set_mode(enum cli_progress_mode mode)
{
    progress_mode = mode;
}

bool cli_progress_is_wanted(void)
{
    return progress_mode == CLI_PROGRESS_ALWAYS ||
           (progress_mode == CLI_PROGRESS_AUTO && isatty(STDERR_FILENO));
}

void cli_progress_begin(const char *label, uint64_t total)
{
    cli_progress_end();
    work = (struct work){.shown = cli_progress_is_wanted(), .total = total, .start_time = now()};
    work.next_draw_time =
        work.start_time + (progress_mode == CLI_PROGRESS_AUTO ? QUIET_SECONDS : 0);
    cli_progress_next_part(label);
    if (work.shown && isatty(STDERR_FILENO))
        cli_on_fatal_signal(CLI_CLEAN_UP_PROGRESS, leave_line);
}

void cli_progress_next_part(const char *label)
{
    snprintf(work.label, sizeof work.label, "%s", label);
    work.earlier_parts = work.done;
}

void cli_progress_update(uint64_t done)
{
    if (!work.shown)
        return;
    work.done = work.earlier_parts + done;
    const double time = now();
    if (time < work.next_draw_time)
        return;
    work.next_draw_time = time + REDRAW_SECONDS;
    if (progress_mode == CLI_PROGRESS_ALWAYS || !terminal_is_taken())
        draw(time);
}

void cli_progress_steps(void *context, uint64_t done, uint64_t total)
{
    (void)context;
    work.in_steps = true;
    work.total = total;
    cli_progress_update(done);
}

void cli_progress_clear(void)
{
    if (drawn_width <= 0)
        return;
    cli_suspend_sigpipe();
    fprintf(stderr, "\r%*s\r", drawn_width, "");
    fflush(stderr);
    cli_resume_sigpipe();
    drawn_width = 0;
}

void cli_progress_end(void)
{
    if (work.shown && progress_mode == CLI_PROGRESS_ALWAYS) {
        draw(now());
        cli_suspend_sigpipe();
        fputc('\n', stderr);
        cli_resume_sigpipe();
        drawn_width = 0;
    }
    cli_progress_clear();
    work.shown = false;
}
