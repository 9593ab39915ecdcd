/* What the command line, and the name that huf was called by, ask for. */
#ifndef HUF_SETTINGS_H
#define HUF_SETTINGS_H

#include "cli/common/codec.h"
#include "cli/common/progress.h"

enum action {
    ACTION_COMPRESS,
    ACTION_DECOMPRESS,
    ACTION_TEST,
    ACTION_LIST,
    ACTION_HELP,
    ACTION_VERSION
};

enum verbosity { VERBOSITY_QUIET = -1, VERBOSITY_NORMAL, VERBOSITY_VERBOSE };

struct settings {
    enum action action;
    enum verbosity verbosity;
    enum cli_progress_mode progress;
    bool to_stdout;
    bool force;
    bool no_sparse;
    bool recursive;
    bool remove_input;
    bool salvage;
    bool synchronous;
    const char *output; /* NULL unless -o names a file */
    const char *suffix;
    char *const *operands; /* at least one; "-" is standard input */
    int operand_count;
    struct cli_codec_settings codec;
};

/* "huf", "unhuf" or "hufcat". */
const char *called_name(const char *argv0);
/* False after a usage error. */
bool parse_settings(struct settings *settings, int argc, char *argv[]);

#endif
