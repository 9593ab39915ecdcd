#include "cli/huftar/args/options.h"

#include <string.h>
#include <sys/stat.h>

#include "cli/common/arguments.h"
#include "cli/common/message.h"
#include "cli/common/program.h"
#include "cli/huftar/args/date.h"
#include "cli/huftar/args/module_options.h"
#include "cli/huftar/args/owner.h"
#include "cli/huftar/args/words.h"
#include "cli/huftar/common/matching.h"
#include "cli/huftar/common/mode_change.h"
#include "cli/huftar/common/substitution.h"
#include "tar/record.h"

enum {
    PERMISSIONS =
        ARCHIVE_EXTRACT_PERM | ARCHIVE_EXTRACT_ACL | ARCHIVE_EXTRACT_XATTR | ARCHIVE_EXTRACT_FFLAGS,
    CONFINEMENT = ARCHIVE_EXTRACT_SECURE_SYMLINKS | ARCHIVE_EXTRACT_SECURE_NODOTDOT,
    BLOCK_RECORDS_MAX = 8192
};

/* The options that turn libarchive's flags on or off. */
static const struct flag_option {
    int option;
    int extract_on, extract_off;
    int disk_on, disk_off;
} flag_options[] = {
    {'k', .extract_on = ARCHIVE_EXTRACT_NO_OVERWRITE},
    {'m', .extract_off = ARCHIVE_EXTRACT_TIME},
    {'o', .extract_off = ARCHIVE_EXTRACT_OWNER},
    {'p', .extract_on = PERMISSIONS},
    {'P', .extract_off = CONFINEMENT},
    {'S', .extract_on = ARCHIVE_EXTRACT_SPARSE},
    {'U', .extract_on = ARCHIVE_EXTRACT_UNLINK},
    {OPT_KEEP_NEWER, .extract_on = ARCHIVE_EXTRACT_NO_OVERWRITE_NEWER},
    {OPT_SAME_OWNER, .extract_on = ARCHIVE_EXTRACT_OWNER},
    {OPT_NO_SAME_OWNER, .extract_off = ARCHIVE_EXTRACT_OWNER},
    {OPT_NO_PERMISSIONS, .extract_off = PERMISSIONS},
    {OPT_ACLS, .extract_on = ARCHIVE_EXTRACT_ACL, .disk_off = ARCHIVE_READDISK_NO_ACL},
    {OPT_NO_ACLS, .extract_off = ARCHIVE_EXTRACT_ACL, .disk_on = ARCHIVE_READDISK_NO_ACL},
    {OPT_XATTRS, .extract_on = ARCHIVE_EXTRACT_XATTR, .disk_off = ARCHIVE_READDISK_NO_XATTR},
    {OPT_NO_XATTRS, .extract_off = ARCHIVE_EXTRACT_XATTR, .disk_on = ARCHIVE_READDISK_NO_XATTR},
    {OPT_FFLAGS, .extract_on = ARCHIVE_EXTRACT_FFLAGS, .disk_off = ARCHIVE_READDISK_NO_FFLAGS},
    {OPT_NO_FFLAGS, .extract_off = ARCHIVE_EXTRACT_FFLAGS, .disk_on = ARCHIVE_READDISK_NO_FFLAGS},
    {OPT_CLEAR_FFLAGS, .extract_on = ARCHIVE_EXTRACT_CLEAR_NOCHANGE_FFLAGS},
    {OPT_SAFE_WRITES, .extract_on = ARCHIVE_EXTRACT_SAFE_WRITES},
    {OPT_NO_SAFE_WRITES, .extract_off = ARCHIVE_EXTRACT_SAFE_WRITES},
    {OPT_READ_SPARSE, .disk_off = ARCHIVE_READDISK_NO_SPARSE},
    {OPT_NO_READ_SPARSE, .disk_on = ARCHIVE_READDISK_NO_SPARSE},
    {OPT_NODUMP, .disk_on = ARCHIVE_READDISK_HONOR_NODUMP},
    {OPT_ONE_FILE_SYSTEM, .disk_on = ARCHIVE_READDISK_NO_TRAVERSE_MOUNTS},
};

static const struct filter_option {
    int option;
    const char *filter;
} filter_options[] = {
    {'z', "gzip"},      {'j', "bzip2"},     {'y', "bzip2"},       {'J', "xz"},
    {'Z', "compress"},  {OPT_LZ4, "lz4"},   {OPT_LZMA, "lzma"},   {OPT_ZSTD, "zstd"},
    {OPT_LZIP, "lzip"}, {OPT_LZOP, "lzop"}, {OPT_LRZIP, "lrzip"}, {OPT_GRZIP, "grzip"},
};

static const struct time_option {
    int option;
    int comparison;
    bool takes_file; /* and not a date */
} time_options[] = {
    {OPT_NEWER, ARCHIVE_MATCH_NEWER | ARCHIVE_MATCH_CTIME, false},
    {OPT_NEWER_THAN, ARCHIVE_MATCH_NEWER | ARCHIVE_MATCH_CTIME, true},
    {OPT_NEWER_MTIME, ARCHIVE_MATCH_NEWER | ARCHIVE_MATCH_MTIME, false},
    {OPT_NEWER_MTIME_THAN, ARCHIVE_MATCH_NEWER | ARCHIVE_MATCH_MTIME, true},
    {OPT_OLDER, ARCHIVE_MATCH_OLDER | ARCHIVE_MATCH_CTIME, false},
    {OPT_OLDER_THAN, ARCHIVE_MATCH_OLDER | ARCHIVE_MATCH_CTIME, true},
    {OPT_OLDER_MTIME, ARCHIVE_MATCH_OLDER | ARCHIVE_MATCH_MTIME, false},
    {OPT_OLDER_MTIME_THAN, ARCHIVE_MATCH_OLDER | ARCHIVE_MATCH_MTIME, true},
};

int default_extract_flags(bool as_root)
{
    return ARCHIVE_EXTRACT_TIME | CONFINEMENT | (as_root ? ARCHIVE_EXTRACT_OWNER | PERMISSIONS : 0);
}

/* Returns whether the option is one of flag_options. */
static bool apply_flags(struct command *command, int option)
{
    for (size_t i = 0; i < COUNT_OF(flag_options); i++) {
        const struct flag_option *row = &flag_options[i];
        if (row->option == option) {
            command->extract_flags = (command->extract_flags | row->extract_on) & ~row->extract_off;
            command->disk_flags = (command->disk_flags | row->disk_on) & ~row->disk_off;
            return true;
        }
    }
    return false;
}

/* Returns whether the option is one of these, which cannot fail. */
static bool apply_setting(struct command *command, int option, const char *value)
{
    const bool sets_flags = apply_flags(command, option);
    /* clang-format off */
    switch (option) {
    case 'a': command->suffix_wins = true; break;
    case 'f': command->archive = value; break;
    case 'h':
    case 'L': command->follow = FOLLOW_ALL_LINKS; break;
    case 'H': command->follow = FOLLOW_NAMED_LINKS; break;
    case 'l': command->checks_links = true; break;
    case 'n': command->no_recursion = true; break;
    case 'o': command->letter_o = true; break;
    case 'O': command->to_stdout = true; break;
    case 'P': command->absolute_paths = true; break;
    case 'q': command->first_match_only = true; break;
    case 'v': command->verbosity++; break;
    case 'w': command->asks_first = true; break;
    case 'B':
    case OPT_IGNORED: break;
    case OPT_CHROOT: command->chroot = true; break;
    case OPT_CLAMP_MTIME: command->clamps_mtime = true; break;
    case OPT_FORMAT: command->format = value; break;
    case OPT_GNAME: command->group.name = value; break;
    case OPT_HELP: command->mode = MODE_HELP; break;
    case OPT_HUFFMAN: command->huffman = HUFFMAN_ALWAYS; break;
    case OPT_IGNORE_ZEROS: command->ignore_zeros = true; break;
    case OPT_NO_HUFFMAN: command->huffman = HUFFMAN_NEVER; break;
    case OPT_NO_INDEX: command->no_index = true; break;
    case OPT_NO_PROGRESS: command->progress = CLI_PROGRESS_NEVER; break;
    case OPT_NULL: command->null_lists = true; break;
    case OPT_PASSPHRASE: command->passphrase = value; break;
    case OPT_POSIX: command->format = "pax"; break;
    case OPT_PROGRAM: command->program = value; break;
    case OPT_PROGRESS: command->progress = CLI_PROGRESS_ALWAYS; break;
    case OPT_SALVAGE: command->salvage = true; break;
    case OPT_TOTALS: command->totals = true; break;
    case OPT_UNAME: command->user.name = value; break;
    case OPT_VERIFY: command->verify = true; break;
    case OPT_VERSION: command->mode = MODE_VERSION; break;
    default: return sets_flags;
    }
    /* clang-format on */
    return true;
}

static int usage_status(bool ok)
{
    return ok ? CLI_EXIT_OK : CLI_EXIT_USAGE;
}

static int work_status(bool ok)
{
    return cli_exit_status(ok);
}

static int set_mode(struct command *command, enum mode mode, enum placement placement)
{
    if (command->mode != MODE_NONE && (command->mode != mode || command->placement != placement))
        return usage_status(cli_usage_error("only one of -c, -r, -u, -t and -x can be given"));
    command->mode = mode;
    command->placement = placement;
    return CLI_EXIT_OK;
}

static int set_filter(const char **chosen, const char *filter)
{
    if (*chosen && strcmp(*chosen, filter) != 0)
        return usage_status(cli_usage_error("cannot use both %s and %s", *chosen, filter));
    *chosen = filter;
    return CLI_EXIT_OK;
}

static int limit_times(struct command *command, const struct time_option *row, const char *value)
{
    command->compares_times = true;
    return row->takes_file
               ? work_status(matching_compare_to_file(command->matching, row->comparison, value))
               : usage_status(matching_compare_to_date(command->matching, row->comparison, value));
}

static int set_mode_change(struct command *command, const char *value)
{
    command->mode_change = value;
    command->umask = umask(0);
    umask(command->umask);
    return usage_status(
        mode_change_apply(value, 0, &(mode_t){0}) ||
        cli_usage_error("--mode takes a mode such as 644 or go-w, not '%s'", value));
}

static int set_order(struct command *command, const char *value)
{
    command->sorts_names = strcmp(value, "name") == 0;
    return usage_status(command->sorts_names || strcmp(value, "none") == 0 ||
                        cli_usage_error("--sort takes name or none, not '%s'", value));
}

static int set_block_size(struct command *command, const char *value)
{
    uint64_t records = 0;
    const bool ok = cli_option_number("-b", value, 1, BLOCK_RECORDS_MAX, &records);
    command->block_size = ok ? (int)records * HFR_TAR_RECORD_SIZE : 0;
    return usage_status(ok);
}

static int add_operand(struct command *command, enum operand_kind kind, const char *text)
{
    command->operands[command->operand_count++] = (struct operand){kind, text};
    return CLI_EXIT_OK;
}

int option_apply(struct command *command, int option, const char *value)
{
    if (apply_setting(command, option, value))
        return CLI_EXIT_OK;
    for (size_t i = 0; i < COUNT_OF(filter_options); i++)
        if (filter_options[i].option == option)
            return set_filter(&command->filter, filter_options[i].filter);
    for (size_t i = 0; i < COUNT_OF(time_options); i++)
        if (time_options[i].option == option)
            return limit_times(command, &time_options[i], value);

    struct archive *matching = command->matching;
    switch (option) {
    case 'c':
        return set_mode(command, MODE_CREATE, PLACE_ANEW);
    case 'r':
        return set_mode(command, MODE_CREATE, PLACE_AT_END);
    case 'u':
        return set_mode(command, MODE_CREATE, PLACE_AT_END_IF_NEWER);
    case 't':
        return set_mode(command, MODE_LIST, PLACE_ANEW);
    case 'x':
        return set_mode(command, MODE_EXTRACT, PLACE_ANEW);
    case 'b':
        return set_block_size(command, value);
    case 'C':
        return add_operand(command, OPERAND_DIRECTORY, value);
    case 'I':
    case 'T':
        return add_operand(command, OPERAND_LIST, value);
    case 's':
        return substitution_add(command, value);
    case 'X':
        return work_status(matching_exclude_list(matching, value));
    case OPT_EXCLUDE:
        return usage_status(matching_exclude(matching, value));
    case OPT_EXCLUDE_VCS:
        return work_status(matching_exclude_version_control(matching));
    case OPT_INCLUDE:
        return usage_status(matching_include(matching, value));
    case OPT_B64ENCODE:
        return set_filter(&command->encoding, "b64encode");
    case OPT_UUENCODE:
        return set_filter(&command->encoding, "uuencode");
    case OPT_UID:
        return owner_set_id(&command->user, "--uid", value);
    case OPT_GID:
        return owner_set_id(&command->group, "--gid", value);
    case OPT_OWNER:
        return owner_set(command, &command->user, value);
    case OPT_GROUP:
        return owner_set(command, &command->group, value);
    case OPT_NUMERIC_OWNER:
        command->numeric_owner = true;
        command->user.name = command->group.name = "";
        return CLI_EXIT_OK;
    case OPT_MODE:
        return set_mode_change(command, value);
    case OPT_MTIME:
        command->has_mtime = true;
        return date_parse(value, &command->mtime);
    case OPT_SORT:
        return set_order(command, value);
    case OPT_STRIP:
        return usage_status(cli_option_number("--strip-components", value, 0, INT32_MAX,
                                              &command->strip_components));
    case OPT_OPTIONS:
        return module_options_add(command, value);
    default:
        return usage_status(cli_codec_parse(&command->codec, option, value));
    }
}
