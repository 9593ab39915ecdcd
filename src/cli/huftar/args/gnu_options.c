#include "cli/huftar/args/gnu_options.h"

#include <string.h>

#include "cli/common/message.h"
#include "cli/huftar/command.h"

static const struct equivalent {
    const char *option;
    const char *advice;
} equivalents[] = {
    {"-A", "use -r with @ARCHIVE"},
    {"-N", "use --newer"},
    {"-i", "use --ignore-zeros"},
    {"--absolute-names", "use -P"},
    {"--after-date", "use --newer"},
    {"--catenate", "use -r with @ARCHIVE"},
    {"--checkpoint", "use --progress"},
    {"--concatenate", "use -r with @ARCHIVE"},
    {"--exclude-backups", "use --exclude '*~'"},
    {"--force-local", "every archive is local"},
    {"--get", "use -x"},
    {"--no-auto-compress", "use --format, and a compression option or --no-huffman"},
    {"--no-selinux", "use --no-xattrs"},
    {"--occurrence", "use -q"},
    {"--old-archive", "use --format v7"},
    {"--one-top-level", "use -C"},
    {"--overwrite", "existing files are replaced by default"},
    {"--pax-option", "use --options"},
    {"--portability", "use --format v7"},
    {"--record-size", "use -b"},
    {"--recursion", "directories are entered unless -n is given"},
    {"--selinux", "use --xattrs"},
    {"--show-stored-names", "use the flag p of -s"},
    {"--show-transformed-names", "use the flag p of -s"},
    {"--skip-old-files", "use -k"},
    {"--sparse", "holes are kept by default; see --read-sparse and -S"},
    {"--touch", "use -m"},
    {"--transform", "use -s /old/new/"},
    {"--ungzip", "use -z"},
    {"--usage", "use --help"},
    {"--verbatim-files-from", "use --null"},
    {"--wildcards", "names are patterns by default"},
    {"--wildcards-match-slash", "names are patterns by default"},
    {"--xform", "use -s /old/new/"},
};

bool gnu_option_check(const char *option, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(equivalents); i++) {
        const struct equivalent *row = &equivalents[i];
        if (strlen(row->option) == length && strncmp(row->option, option, length) == 0)
            return cli_usage_error("option %s is GNU tar's, and is not supported: %s", row->option,
                                   row->advice);
    }
    return true;
}
