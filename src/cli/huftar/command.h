/* What the command line asks for.
 *
 * Throughout huftar, as in src/cli/common, a function that returns false has already told the user
 * why, unless its comment says otherwise. A member is one file in an archive. */
#ifndef HUFTAR_COMMAND_H
#define HUFTAR_COMMAND_H

#include <archive.h>
#include <regex.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>
#include <time.h>

#include "cli/common/codec.h"
#include "cli/common/progress.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum mode { MODE_NONE, MODE_CREATE, MODE_LIST, MODE_EXTRACT, MODE_VERIFY, MODE_HELP, MODE_VERSION };

/* What MODE_CREATE does with an archive that exists: -c, -r or -u. */
enum placement { PLACE_ANEW, PLACE_AT_END, PLACE_AT_END_IF_NEWER };

enum operand_kind {
    OPERAND_NAME,      /* a file, an @archive or a pattern */
    OPERAND_DIRECTORY, /* -C */
    OPERAND_LIST       /* -T */
};

struct operand {
    enum operand_kind kind;
    const char *text;
};

/* What --owner, --uid and --uname, or their like for the group, put in place of a member's own. */
struct owner {
    bool has_id;
    int64_t id;
    const char *name;
};

/* The names in a member's header. */
enum name_kind { NAME_OF_MEMBER = 1, NAME_HARD_LINK_TARGET = 2, NAME_SYMLINK_TARGET = 4 };

/* One -s /old/new/flags. */
struct substitution {
    regex_t pattern;
    const char *replacement;
    unsigned kinds; /* of the names that it applies to */
    bool repeats;   /* the flag g */
    bool prints;    /* the flag p */
    struct substitution *next;
};

enum huffman_use { HUFFMAN_BY_DEFAULT, HUFFMAN_ALWAYS, HUFFMAN_NEVER };

enum follow { FOLLOW_NO_LINKS, FOLLOW_NAMED_LINKS, FOLLOW_ALL_LINKS };

struct command {
    enum mode mode;
    const char *archive; /* NULL for standard input or output */
    struct operand *operands;
    size_t operand_count;
    int verbosity;
    enum cli_progress_mode progress;

    /* Which members, and under what names. */
    struct archive *matching;
    struct substitution *substitutions; /* -s, in order */
    uint64_t strip_components;
    struct owner user;
    struct owner group;
    bool numeric_owner;
    bool null_lists;
    bool no_recursion;
    bool compares_times; /* --newer and its like */
    bool asks_first;     /* -w */
    bool absolute_paths;

    /* The archive's format and compression. */
    bool suffix_wins; /* -a */
    enum huffman_use huffman;
    bool no_index;  /* write none, and use none */
    int block_size; /* in bytes, or 0 */
    const char *format;
    const char *filter;   /* libarchive's name for it */
    const char *program;  /* an external filter */
    const char *encoding; /* libarchive's filter for --uuencode or --b64encode */
    const char *passphrase;
    char *libarchive_options;
    char *default_options;    /* for libarchive, from the environment */
    const char *shared_level; /* these two, from --options, are for every module that has them */
    const char *shared_threads;
    struct cli_codec_settings codec;

    /* Creating. */
    enum placement placement;
    int disk_flags; /* ARCHIVE_READDISK_... */
    enum follow follow;
    mode_t umask;
    time_t mtime;
    const char *mode_change; /* --mode */
    bool has_mtime;
    bool clamps_mtime;
    bool sorts_names;
    bool checks_links; /* -l */
    bool totals;

    /* Reading. */
    int extract_flags; /* ARCHIVE_EXTRACT_... */
    bool chroot;
    bool to_stdout;
    bool first_match_only; /* -q */
    bool ignore_zeros;
    bool verify;
    bool salvage;

    /* Private. */
    bool letter_o; /* -o, whose meaning depends on the mode */
    struct allocation *allocations;
};

void command_free(struct command *command);

bool command_has(const struct command *command, enum operand_kind kind);
/* Zeroed memory that lasts as long as the command, or NULL after a message. */
void *command_allocate(struct command *command, size_t size);
/* A copy in such memory. */
char *command_copy_text(struct command *command, const char *text);

#endif
