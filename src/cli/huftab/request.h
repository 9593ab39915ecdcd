/* What the command line asks of one of the commands that manage the catalog. */
#ifndef HUFTAB_REQUEST_H
#define HUFTAB_REQUEST_H

#include <hufar_catalog.h>

/* Bits, clear of the values of option letters. */
enum option_bit {
    OPTION_ALL = 1 << 8,
    OPTION_ARCHIVES = 1 << 9,
    OPTION_BYTES_ONLY = 1 << 10,
    OPTION_CATALOG = 1 << 11,
    OPTION_COUNTS = 1 << 12,
    OPTION_CSV = 1 << 13,
    OPTION_FORCE = 1 << 14,
    OPTION_HELP = 1 << 15,
    OPTION_JSON = 1 << 16,
    OPTION_NO_PROGRESS = 1 << 17,
    OPTION_OUTPUT = 1 << 18,
    OPTION_PROGRESS = 1 << 19
};

struct request {
    hufar_catalog *catalog;
    const char *catalog_path; /* these three are NULL unless given */
    const char *counts_path;
    const char *output_path;
    unsigned options;
    char **operands; /* ends in NULL */
};

struct command {
    const char *word;
    int (*run)(const struct request *request); /* returns the exit status */
    unsigned options;                          /* besides --catalog and --help */
    int operands_min;
    int operands_max;
    const char *usage; /* one line */
    const char *help;
};

static inline bool has_option(const struct request *request, enum option_bit option)
{
    return (request->options & option) != 0;
}

/* Parses the words from the command's own on, and runs it. Returns the exit status. */
int run_command(const struct command *command, int argc, char **argv, const char *catalog_path);

/* Whether a call on the catalog succeeded. If not, prints why. */
bool catalog_ok(const struct request *request, hufar_status status);

#endif
