/*-
 * Copyright (c) 2026 The hufar authors
 *
 * SPDX-License-Identifier: ISC
 */

/* Without libhufar: the Huffman filters' options as arguments of huf(1). */

#include "archive_platform.h"

#ifdef HAVE_ERRNO_H
#include <errno.h>
#endif
#ifdef HAVE_STDLIB_H
#include <stdlib.h>
#endif
#ifdef HAVE_STRING_H
#include <string.h>
#endif

#include "archive_huffman_private.h"

#ifndef ARCHIVE_HAS_HUFAR

enum value_type { LEVEL, SWITCH, TEXT };

static const struct argument {
	const char *key;
	const char *flag; /* A value follows it directly. */
	enum value_type type;
	int for_reading;
	int names_table;
} arguments[] = {
	{ "catalog", "--catalog=", TEXT, 1, 0 },
	{ "compression-level", "-", LEVEL, 0, 0 },
	{ "embed-table", "--embed-table", SWITCH, 0, 0 },
	{ "huffman-only", "--huffman-only", SWITCH, 0, 0 },
	{ "level", "-", LEVEL, 0, 0 },
	{ "stride", "--stride=", TEXT, 0, 0 },
	{ "table", "--table=", TEXT, 0, 1 },
	{ "table-file", "--table-file=", TEXT, 1, 1 },
	{ "threads", "--threads=", TEXT, 1, 0 },
};

static const struct argument *
find_argument(const char *key)
{
	size_t i;

	for (i = 0; i < sizeof(arguments) / sizeof(arguments[0]); i++)
		if (strcmp(key, arguments[i].key) == 0)
			return (&arguments[i]);
	return (NULL);
}

static int
is_digit_in(const char *value, char lowest, char highest)
{
	return (value[0] >= lowest && value[0] <= highest && value[1] == '\0');
}

/* huf checks the values that reach it as such. */
int
__archive_huffman_check_option(
    struct archive *a, const char *key, const char *value)
{
	const struct argument *argument = find_argument(key);
	const char *expected;

	if (argument == NULL)
		return (ARCHIVE_WARN);
	if (value != NULL && argument->type == LEVEL &&
	    !is_digit_in(value, '1', '9'))
		expected = "a number from 1 to 9";
	else if (value != NULL && argument->type == SWITCH &&
	    !is_digit_in(value, '0', '1'))
		expected = "1 or 0";
	else
		return (ARCHIVE_OK);
	archive_set_error(a, ARCHIVE_ERRNO_PROGRAMMER,
	    HUFFMAN_NAME ": option '%s' takes %s, not '%s'", key, expected,
	    value);
	return (ARCHIVE_FATAL);
}

/* As in libhufar, the last value holds, and there is only one table. */
static int
is_overridden(const struct huffman_option *option)
{
	const struct argument *argument = find_argument(option->key), *later;

	while ((option = option->next) != NULL) {
		later = find_argument(option->key);
		if (strcmp(later->flag, argument->flag) == 0)
			return (1);
		if (later->names_table && argument->names_table &&
		    option->value != NULL)
			return (1);
	}
	return (0);
}

/* The escapes are for __archive_cmdline_parse(): no shell is involved. */
static void
append_argument(
    struct archive_string *command, const char *flag, const char *value)
{
	archive_strappend_char(command, ' ');
	archive_strcat(command, flag);
	for (; *value != '\0'; value++) {
		if (strchr(" \"\\", *value) != NULL)
			archive_strappend_char(command, '\\');
		archive_strappend_char(command, *value);
	}
}

void
__archive_huffman_command(struct archive_string *command,
    const struct huffman_option *option, enum huffman_direction direction)
{
	const char *catalog = getenv("HUFAR_CATALOG");
	const struct argument *argument;

	/* libhufar's defaults come first, so that the options override them. */
	archive_strcpy(command, "huf --threads=1");
	if (direction == HUFFMAN_READ)
		append_argument(command, "-d", "");
	/* The child may get an empty environment. */
	if (catalog != NULL && *catalog != '\0')
		append_argument(command, "--catalog=", catalog);

	for (; option != NULL; option = option->next) {
		argument = find_argument(option->key);
		if (option->value == NULL || is_overridden(option) ||
		    (direction == HUFFMAN_READ && !argument->for_reading))
			continue;
		if (argument->type != SWITCH)
			append_argument(command, argument->flag, option->value);
		else if (option->value[0] == '1')
			append_argument(command, argument->flag, "");
	}
}

#endif /* !ARCHIVE_HAS_HUFAR */
