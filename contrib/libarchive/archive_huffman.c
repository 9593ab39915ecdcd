/*-
 * Copyright (c) 2026 The hufar authors
 *
 * SPDX-License-Identifier: ISC
 */

/* The Huffman filters' list of options, and their error messages. */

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

int
__archive_huffman_error(struct archive *a, int number, const char *message)
{
	archive_set_error(a, number, HUFFMAN_NAME ": %s", message);
	return (ARCHIVE_FATAL);
}

int
__archive_huffman_no_memory(struct archive *a)
{
	return (__archive_huffman_error(a, ENOMEM, "out of memory"));
}

int
__archive_huffman_add_option(struct archive *a, struct huffman_option **list,
    const char *key, const char *value)
{
	struct huffman_option *option;
	int r;

	r = __archive_huffman_check_option(a, key, value);
	if (r != ARCHIVE_OK)
		return (r);

	option = calloc(1, sizeof(*option));
	if (option == NULL)
		return (__archive_huffman_no_memory(a));
	option->key = strdup(key);
	option->value = value != NULL ? strdup(value) : NULL;
	if (option->key == NULL || (value != NULL && option->value == NULL)) {
		__archive_huffman_free_options(option);
		return (__archive_huffman_no_memory(a));
	}

	while (*list != NULL)
		list = &(*list)->next;
	*list = option;
	return (ARCHIVE_OK);
}

void
__archive_huffman_free_options(struct huffman_option *option)
{
	struct huffman_option *next;

	for (; option != NULL; option = next) {
		next = option->next;
		free(option->key);
		free(option->value);
		free(option);
	}
}
