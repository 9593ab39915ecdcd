/* Messages on standard error. Each is one line, given without its newline, and is printed clear
 * of the progress line with its control characters escaped: any file name is safe in it. */
#ifndef CLI_MESSAGE_H
#define CLI_MESSAGE_H

#include <stdbool.h>

#define CLI_PRINTF(position) __attribute__((format(printf, position, (position) + 1)))

void cli_set_program_name(const char *name);
const char *cli_program_name(void);

/* The errors return false, for `return cli_error(...)`. */

/* "PROGRAM: MESSAGE" */
bool cli_error(const char *format, ...) CLI_PRINTF(1);
/* "PROGRAM: MESSAGE: the text of errno value NUMBER" */
bool cli_system_error(int number, const char *format, ...) CLI_PRINTF(2);
/* "PROGRAM: MESSAGE", and a line that points to --help. Exit with CLI_EXIT_USAGE after it. */
bool cli_usage_error(const char *format, ...) CLI_PRINTF(1);
bool cli_memory_error(void);

/* "PROGRAM: MESSAGE", unless warnings are off. */
void cli_warning(const char *format, ...) CLI_PRINTF(1);
void cli_set_warnings(bool on);
/* "MESSAGE", for what -v reports. */
void cli_note(const char *format, ...) CLI_PRINTF(1);

#endif
