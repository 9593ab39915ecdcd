/*-
 * Copyright (c) 2026 The hufar authors
 *
 * SPDX-License-Identifier: ISC
 */

/* Two services that a read filter may ask for: options, and a complete read. */

#include "archive_platform.h"

#ifdef HAVE_STRING_H
#include <string.h>
#endif

#include "archive.h"
#include "archive_private.h"
#include "archive_read_private.h"

/*
 * Offers an option to the bidders, since it is set before any filter exists.
 * Returns ARCHIVE_WARN - 1 if none of that name takes options.
 */
int
__archive_read_set_bidder_option(struct archive_read *a, const char *module,
    const char *key, const char *value)
{
	struct archive_read_filter_bidder *bidder;
	int r, best = ARCHIVE_WARN - 1;
	size_t i;

	for (i = 0; i < sizeof(a->bidders) / sizeof(a->bidders[0]); i++) {
		bidder = &a->bidders[i];
		if (bidder->vtable == NULL || bidder->vtable->options == NULL)
			continue;
		if (module != NULL && strcmp(module, bidder->name) != 0)
			continue;
		r = (bidder->vtable->options)(bidder, &a->archive, key, value);
		if (r == ARCHIVE_FATAL)
			return (r);
		if (r > best)
			best = r;
	}
	return (best);
}

/*
 * Called when the format has reached its end mark, which may be well before the
 * end of the compressed stream. A filter that has set `read_to_end` gets to
 * check the rest. A client that stops before the end mark never comes here.
 * Returns ARCHIVE_EOF or ARCHIVE_FATAL.
 */
int
__archive_read_finish_filters(struct archive_read *a)
{
	struct archive_read_filter *f;
	ssize_t avail;

	for (f = a->filter; f != NULL; f = f->upstream) {
		if (!f->read_to_end)
			continue;
		while (__archive_read_filter_ahead(f, 1, &avail) != NULL)
			__archive_read_filter_consume(f, avail);
		if (avail < 0)
			return (ARCHIVE_FATAL);
	}
	return (ARCHIVE_EOF);
}
