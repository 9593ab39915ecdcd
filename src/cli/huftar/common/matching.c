#include "cli/huftar/common/matching.h"

#include <archive_entry.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/huftar/common/archive_error.h"
#include "cli/huftar/common/name_list.h"
#include "cli/huftar/common/prompt.h"

bool matching_include(struct archive *matching, const char *pattern)
{
    return archive_match_include_pattern(matching, pattern) == ARCHIVE_OK ||
           report_archive_error(matching, "cannot include");
}

bool matching_exclude(struct archive *matching, const char *pattern)
{
    return archive_match_exclude_pattern(matching, pattern) == ARCHIVE_OK ||
           report_archive_error(matching, "cannot exclude");
}

static bool include_list(struct archive *matching, const char *path, bool null)
{
    struct name_list list;
    if (!name_list_open(&list, path, null))
        return false;
    bool ok = true;
    for (const char *pattern; ok && (pattern = name_list_next(&list));)
        ok = matching_include(matching, pattern);
    return name_list_close(&list) && ok;
}

static bool exclude_lines(struct archive *matching, char *text)
{
    for (const char *line; (line = strsep(&text, "\r\n"));)
        if (*line && !matching_exclude(matching, line))
            return false;
    return true;
}

/* --null may be meant for -T alone, so it is ignored here. Patterns end in NUL if the file has one,
 * and otherwise in a newline. */
bool matching_exclude_list(struct archive *matching, const char *path)
{
    struct name_list list;
    if (!name_list_open(&list, path, true))
        return false;
    const char *pattern = name_list_next(&list);
    if (pattern && feof(list.file)) {
        const bool ok = exclude_lines(matching, list.line);
        return name_list_close(&list) && ok;
    }
    while (pattern && matching_exclude(matching, pattern))
        pattern = name_list_next(&list);
    return name_list_close(&list) && !pattern;
}

bool matching_exclude_version_control(struct archive *matching)
{
    static const char *const names[] = {
        ".git",        ".gitattributes", ".gitignore", ".gitmodules", ".hg",    ".hgignore",
        ".hgtags",     ".bzr",           ".bzrignore", ".bzrtags",    ".svn",   "_darcs",
        "CVS",         ".cvsignore",     "RCS",        "SCCS",        "{arch}", ".arch-ids",
        "=RELEASE-ID", "=meta-update",   "=update",
    };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (!matching_exclude(matching, names[i]))
            return false;
    return true;
}

bool matching_compare_to_date(struct archive *matching, int comparison, const char *date)
{
    return archive_match_include_date(matching, comparison, date) == ARCHIVE_OK ||
           cli_usage_error("'%s' is not a date", date);
}

bool matching_compare_to_file(struct archive *matching, int comparison, const char *path)
{
    return archive_match_include_file_time(matching, comparison, path) == ARCHIVE_OK ||
           report_archive_error(matching, path);
}

bool matching_include_operands(const struct command *command)
{
    struct archive *matching = command->matching;
    for (size_t i = 0; i < command->operand_count; i++) {
        const struct operand *operand = &command->operands[i];
        if (operand->kind == OPERAND_NAME && !matching_include(matching, operand->text))
            return false;
        if (operand->kind == OPERAND_LIST &&
            !include_list(matching, operand->text, command->null_lists))
            return false;
    }
    return true;
}

bool matching_selects(const struct command *command, struct archive_entry *entry, const char *verb,
                      bool *selected)
{
    const int excluded = archive_match_excluded(command->matching, entry);
    *selected = excluded == 0;
    if (!*selected || !verb)
        return excluded >= 0 || cli_memory_error();
    const enum answer answer = prompt_confirm(command, verb, archive_entry_pathname(entry));
    *selected = answer == ANSWER_YES;
    return answer != ANSWER_NONE;
}

bool matching_selects_path(struct archive *matching, struct archive_entry *entry, bool *selected)
{
    const int excluded = archive_match_path_excluded(matching, entry);
    *selected = excluded == 0;
    return excluded >= 0 || cli_memory_error();
}

bool matching_selects_name(struct archive *matching, const char *name, bool *selected)
{
    struct archive_entry *entry = archive_entry_new();
    if (!entry)
        return cli_memory_error();
    archive_entry_copy_pathname(entry, name);
    const bool ok = matching_selects_path(matching, entry, selected);
    archive_entry_free(entry);
    return ok;
}

bool matching_all_found(struct archive *matching)
{
    const char *pattern;
    while (archive_match_path_unmatched_inclusions_next(matching, &pattern) == ARCHIVE_OK)
        cli_error("%s: Not found in archive", pattern);
    return archive_match_path_unmatched_inclusions(matching) == 0;
}
