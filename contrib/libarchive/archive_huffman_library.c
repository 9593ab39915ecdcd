/*-
 * Copyright (c) 2026 The hufar authors
 *
 * SPDX-License-Identifier: ISC
 */

/* The Huffman filters' options and errors in libhufar's terms. */

#include "archive_platform.h"

#ifdef HAVE_ERRNO_H
#include <errno.h>
#endif

#include "archive_huffman_private.h"

#ifdef ARCHIVE_HAS_HUFAR

static int
errno_for(hufar_status status)
{
	switch (status) {
	case HUFAR_ERROR_ARGUMENT:
		return (ARCHIVE_ERRNO_PROGRAMMER);
	case HUFAR_ERROR_MEMORY:
		return (ENOMEM);
	case HUFAR_ERROR_IO:
		return (EIO);
	case HUFAR_ERROR_NO_TABLE:
		return (ENOENT);
	default:
		return (ARCHIVE_ERRNO_FILE_FORMAT);
	}
}

int
__archive_huffman_status(
    struct archive *a, hufar_status status, const char *message)
{
	return (__archive_huffman_error(a, errno_for(status), message));
}

int
__archive_huffman_check_option(
    struct archive *a, const char *key, const char *value)
{
	hufar_settings *settings;
	hufar_status status;
	int r;

	settings = hufar_settings_new();
	if (settings == NULL)
		return (__archive_huffman_no_memory(a));
	status = hufar_settings_set(settings, key, value);
	if (status == HUFAR_OK)
		r = ARCHIVE_OK;
	else if (status == HUFAR_ERROR_FOREIGN)
		r = ARCHIVE_WARN;
	else
		r = __archive_huffman_status(
		    a, status, hufar_settings_error(settings));
	hufar_settings_free(settings);
	return (r);
}

const hufar_options *
__archive_huffman_load(struct archive *a, const struct huffman_option *option,
    enum huffman_direction direction, hufar_settings **settings)
{
	const hufar_options *loaded = NULL;
	hufar_status status = HUFAR_OK;

	*settings = hufar_settings_new();
	if (*settings == NULL) {
		__archive_huffman_no_memory(a);
		return (NULL);
	}
	for (; option != NULL && status == HUFAR_OK; option = option->next)
		status =
		    hufar_settings_set(*settings, option->key, option->value);
	if (status == HUFAR_OK)
		status = hufar_settings_load(
		    *settings, direction == HUFFMAN_WRITE, &loaded);
	if (status != HUFAR_OK)
		__archive_huffman_status(
		    a, status, hufar_settings_error(*settings));
	return (loaded);
}

#endif /* ARCHIVE_HAS_HUFAR */
