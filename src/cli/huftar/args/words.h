/* The options' letters and long names. options.c says what they do. */
#ifndef HUFTAR_ARGS_WORDS_H
#define HUFTAR_ARGS_WORDS_H

#include <getopt.h>

/* What getopt_long() returns for the options that have no letter. */
/* clang-format off */
enum {
    OPT_ACLS = 256, OPT_EXCLUDE, OPT_EXCLUDE_VCS, OPT_FFLAGS, OPT_FORMAT, OPT_GID, OPT_GNAME,
    OPT_HELP, OPT_HUFFMAN, OPT_IGNORE_ZEROS, OPT_INCLUDE, OPT_KEEP_NEWER, OPT_LZ4, OPT_LZMA,
    OPT_NEWER, OPT_NEWER_MTIME, OPT_NEWER_MTIME_THAN, OPT_NEWER_THAN, OPT_NO_ACLS, OPT_NO_FFLAGS,
    OPT_NO_PERMISSIONS, OPT_NO_PROGRESS, OPT_NO_SAME_OWNER, OPT_NO_XATTRS, OPT_NULL,
    OPT_NUMERIC_OWNER, OPT_ONE_FILE_SYSTEM, OPT_OPTIONS, OPT_POSIX, OPT_PROGRAM, OPT_PROGRESS,
    OPT_SALVAGE, OPT_SAME_OWNER, OPT_STRIP, OPT_TOTALS, OPT_UID, OPT_UNAME, OPT_VERIFY,
    OPT_VERSION, OPT_XATTRS, OPT_ZSTD
};
/* clang-format on */

extern const char option_letters[];
extern const struct option option_words[];

#endif
