/* Reading the command line. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include <getopt.h>
#include <stdbool.h>
#include <stdint.h>

/* getopt_long() with our own messages. `letters` must begin with ':' (or "+:" or "-:"). Returns
 * '?' after a usage error that names the option, and -1 at the end. */
int cli_next_option(int argc, char *const argv[], const char *letters, const struct option *words);

/* Reads decimal digits and nothing else. Prints nothing. */
bool cli_parse_number(const char *text, uint64_t *value);
/* The same for the value of an option such as "--threads", with a usage error if it is not from
 * `least` to `most`. */
bool cli_option_number(const char *option, const char *text, uint64_t least, uint64_t most,
                       uint64_t *value);

#endif
