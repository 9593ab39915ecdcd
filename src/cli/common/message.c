#include "cli/common/message.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "cli/common/progress.h"
#include "cli/common/signals.h"
#include "cli/common/text.h"

static const char *program_name = "hufar";
static bool warnings_on = true;

void cli_set_program_name(const char *name)
{
    program_name = name;
}

const char *cli_program_name(void)
{
    return program_name;
}

void cli_set_warnings(bool on)
{
    warnings_on = on;
}

/* Allocates nothing, since it must be able to say that memory has run out. */
__attribute__((format(printf, 3, 0))) static void print_line(const char *prefix, int number,
                                                             const char *format, va_list arguments)
{
    char text[16384]; /* room for three paths and a sentence about them */
    vsnprintf(text, sizeof text, format, arguments);

    cli_progress_clear();
    fflush(stdout); /* keeps the order where both go to one place */
    cli_suspend_sigpipe();
    if (prefix)
        fprintf(stderr, "%s: ", prefix);
    cli_print_escaped(stderr, text);
    if (number != 0)
        fprintf(stderr, ": %s", strerror(number));
    fputc('\n', stderr);
    cli_resume_sigpipe();
}

bool cli_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(program_name, 0, format, arguments);
    va_end(arguments);
    return false;
}

bool cli_system_error(int number, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(program_name, number, format, arguments);
    va_end(arguments);
    return false;
}

bool cli_usage_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(program_name, 0, format, arguments);
    va_end(arguments);
    cli_note("Try '%s --help'.", program_name);
    return false;
}

bool cli_memory_error(void)
{
    return cli_error("out of memory");
}

void cli_warning(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (warnings_on)
        print_line(program_name, 0, format, arguments);
    va_end(arguments);
}

void cli_note(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(NULL, 0, format, arguments);
    va_end(arguments);
}
