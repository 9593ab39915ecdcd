/* Choosing members, with libarchive's archive_match. */
#ifndef HUFTAR_COMMON_MATCHING_H
#define HUFTAR_COMMON_MATCHING_H

#include "cli/huftar/command.h"

bool matching_include(struct archive *matching, const char *pattern);
bool matching_exclude(struct archive *matching, const char *pattern);
bool matching_exclude_list(struct archive *matching, const char *path);
bool matching_exclude_version_control(struct archive *matching);
/* `clock` is ARCHIVE_MATCH_MTIME or ARCHIVE_MATCH_CTIME. */
bool matching_newer(struct archive *matching, int clock, const char *date);
bool matching_newer_than(struct archive *matching, int clock, const char *path);

/* For reading: takes the names on the command line and in -T lists as patterns to include. */
bool matching_include_operands(const struct command *command);
/* Sets *selected to whether the patterns select a member of this name. */
bool matching_selects_name(struct archive *matching, const char *name, bool *selected);
/* Names each pattern that matched no member. */
bool matching_all_found(struct archive *matching);

#endif
