#include "cli/huftar/args/abbreviations.h"

#include <string.h>

#include "cli/huftar/command.h"

/* This list never changes. A new option must not be named by the start of one of these, unless it
 * means the same. */
/* clang-format off */
static const char *const words_of_1_0[] = {
    "absolute-paths", "acls", "auto-compress", "best", "block-size", "bzip2", "catalog", "cd",
    "compress", "create", "dereference", "directory", "embed-table", "exclude", "exclude-from",
    "exclude-vcs", "extract", "fast", "fast-read", "fflags", "file", "files-from", "format", "gid",
    "gname", "gunzip", "gzip", "help", "huffman", "ignore-zeros", "include", "keep-newer-files",
    "keep-old-files", "list", "lz4", "lzma", "modification-time", "newer", "newer-mtime",
    "newer-mtime-than", "newer-than", "no-acls", "no-fflags", "no-progress", "no-recursion",
    "no-same-owner", "no-same-permissions", "no-xattrs", "norecurse", "null", "numeric-owner",
    "one-file-system", "options", "posix", "preserve-permissions", "progress", "salvage",
    "same-owner", "same-permissions", "stride", "strip-components", "table", "table-file",
    "threads", "to-stdout", "totals", "uid", "uname", "unlink-first", "use-compress-program",
    "verbose", "verify", "version", "xattrs", "xz", "zstd",
};
/* clang-format on */

const char *abbreviation_expand(const char *name, size_t length)
{
    const char *found = NULL;
    for (size_t i = 0; i < COUNT_OF(words_of_1_0); i++) {
        if (strncmp(words_of_1_0[i], name, length) != 0)
            continue;
        if (found)
            return NULL;
        found = words_of_1_0[i];
    }
    return found;
}
