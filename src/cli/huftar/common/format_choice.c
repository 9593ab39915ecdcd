#include "cli/huftar/common/format_choice.h"

#include <string.h>

static const char restricted_pax[] = "paxr";

static const struct suffix {
    const char *text;
    const char *format;
    const char *filter;
} suffixes[] = {
    {".tar", restricted_pax, NULL},
    {".pax", "pax", NULL},
    {".cpio", "cpio", NULL},
    {".zip", "zip", NULL},
    {".jar", "zip", NULL},
    {".7z", "7zip", NULL},
    {".iso", "iso9660", NULL},
    {".a", "argnu", NULL},
    {".ar", "argnu", NULL},
    {".xar", "xar", NULL},
    {".shar", "shar", NULL},
    {".warc", "warc", NULL},
    {".tgz", restricted_pax, "gzip"},
    {".taz", restricted_pax, "gzip"},
    {".tbz", restricted_pax, "bzip2"},
    {".tbz2", restricted_pax, "bzip2"},
    {".tz2", restricted_pax, "bzip2"},
    {".taZ", restricted_pax, "compress"},
    {".tZ", restricted_pax, "compress"},
    {".tzo", restricted_pax, "lzop"},
    {".txz", restricted_pax, "xz"},
    {".tlz", restricted_pax, "lzma"},
    {".tzst", restricted_pax, "zstd"},
    {".gz", NULL, "gzip"},
    {".bz2", NULL, "bzip2"},
    {".xz", NULL, "xz"},
    {".lzma", NULL, "lzma"},
    {".lz", NULL, "lzip"},
    {".lz4", NULL, "lz4"},
    {".lzo", NULL, "lzop"},
    {".lrz", NULL, "lrzip"},
    {".grz", NULL, "grzip"},
    {".zst", NULL, "zstd"},
    {".Z", NULL, "compress"},
};

/* If the first *length bytes of `name` end in `suffix`, takes that off. */
static bool take_ending(const char *name, size_t *length, const char *suffix)
{
    const size_t size = strlen(suffix);
    if (*length < size || memcmp(name + *length - size, suffix, size) != 0)
        return false;
    *length -= size;
    return true;
}

static struct suffix take_suffix(const char *name, size_t *length)
{
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        if (take_ending(name, length, suffixes[i].text))
            return suffixes[i];
    return (struct suffix){0};
}

/* The suffixes come in the order format, filter, encoding, Huffman, as in a.tar.lz4.huf. Each is
 * optional. An mtree specification holds no data, so its suffix counts only under -a. */
static struct format_choice choice_from_name(const char *name, bool knows_mtree)
{
    size_t length = strlen(name);
    struct format_choice choice = {.huffman = take_ending(name, &length, ".huf")};
    if (take_ending(name, &length, ".uu"))
        choice.encoding = "uuencode";
    const struct suffix last = take_suffix(name, &length);
    choice.filter = last.filter;
    choice.format = last.filter && !last.format ? take_suffix(name, &length).format : last.format;
    if (!choice.format && knows_mtree && take_ending(name, &length, ".mtree"))
        choice.format = "mtree";
    return choice;
}

struct format_choice format_choice_make(const struct command *command)
{
    const struct format_choice named =
        choice_from_name(command->archive ? command->archive : "", command->suffix_wins);
    const bool name_tells = named.format || named.filter || named.encoding || named.huffman;
    const bool options_tell = command->filter || command->encoding || command->program;

    struct format_choice choice = named;
    if (options_tell && !(command->suffix_wins && name_tells))
        choice = (struct format_choice){.filter = command->filter, .encoding = command->encoding};
    else if (!name_tells)
        choice.huffman = true;

    if (command->huffman != HUFFMAN_BY_DEFAULT)
        choice.huffman = command->huffman == HUFFMAN_ALWAYS;
    choice.contradicts_name = named.huffman && !choice.huffman && !command->program;
    if (command->format)
        choice.format = command->format;
    if (!choice.format)
        choice.format = restricted_pax;
    return choice;
}
