/* Choosing members, with libarchive's archive_match. */
#ifndef HUFTAR_COMMON_MATCHING_H
#define HUFTAR_COMMON_MATCHING_H

#include "cli/huftar/command.h"

bool matching_include(struct archive *matching, const char *pattern);
bool matching_exclude(struct archive *matching, const char *pattern);
bool matching_exclude_list(struct archive *matching, const char *path);
bool matching_exclude_version_control(struct archive *matching);
/* `comparison` is ARCHIVE_MATCH_NEWER or _OLDER, with ARCHIVE_MATCH_MTIME or _CTIME. */
bool matching_compare_to_date(struct archive *matching, int comparison, const char *date);
bool matching_compare_to_file(struct archive *matching, int comparison, const char *path);

/* For reading: takes the names on the command line and in -T lists as patterns to include. */
bool matching_include_operands(const struct command *command);
/* Sets *selected to whether the patterns and times select a member, and under -w the user too, who
 * is asked whether to `verb` it. A NULL verb asks nothing. */
bool matching_selects(const struct command *command, struct archive_entry *entry, const char *verb,
                      bool *selected);
/* These set *selected to whether the patterns select a member of this name. */
bool matching_selects_path(struct archive *matching, struct archive_entry *entry, bool *selected);
bool matching_selects_name(struct archive *matching, const char *name, bool *selected);
/* Names each pattern that matched no member. */
bool matching_all_found(struct archive *matching);

#endif
