/*-
 * Copyright (c) 2026 The hufar authors
 *
 * SPDX-License-Identifier: ISC
 */

/* Reads hufar's streams (.huf), through libhufar or else through huf(1). */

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

#include "archive.h"
#include "archive_huffman_private.h"
#include "archive_private.h"
#include "archive_read_private.h"

static int huffman_bidder_bid(
    struct archive_read_filter_bidder *, struct archive_read_filter *);
static int huffman_bidder_init(struct archive_read_filter *);
static int huffman_bidder_options(struct archive_read_filter_bidder *,
    struct archive *, const char *, const char *);
static void huffman_bidder_free(struct archive_read_filter_bidder *);
static int huffman_filter_start(struct archive_read_filter *);

/* The bidder's data is its list of options. */
static const struct archive_read_filter_bidder_vtable huffman_bidder_vtable = {
	.bid = huffman_bidder_bid,
	.init = huffman_bidder_init,
	.options = huffman_bidder_options,
	.free = huffman_bidder_free,
};

int
archive_read_support_filter_huffman(struct archive *_a)
{
	struct archive_read *a = (struct archive_read *)_a;

	archive_check_magic(_a, ARCHIVE_READ_MAGIC, ARCHIVE_STATE_NEW,
	    "archive_read_support_filter_huffman");
	if (__archive_read_register_bidder(
		a, NULL, HUFFMAN_NAME, &huffman_bidder_vtable) != ARCHIVE_OK)
		return (ARCHIVE_FATAL);
#ifdef ARCHIVE_HAS_HUFAR
	return (ARCHIVE_OK);
#else
	archive_set_error(_a, ARCHIVE_ERRNO_MISC,
	    "Built without libhufar: the huf program will decompress");
	return (ARCHIVE_WARN);
#endif
}

/*
 * Bids on the magic number alone, so that a later version or a cut header is
 * reported as such, and not passed on as uncompressed data.
 */
static int
huffman_bidder_bid(struct archive_read_filter_bidder *self,
    struct archive_read_filter *upstream)
{
	const void *p;

	(void)self; /* UNUSED */

	p = __archive_read_filter_ahead(upstream, HUFFMAN_MAGIC_SIZE, NULL);
	if (p == NULL || memcmp(p, HUFFMAN_MAGIC, HUFFMAN_MAGIC_SIZE) != 0)
		return (0);
	return (HUFFMAN_MAGIC_SIZE * 8);
}

static int
huffman_bidder_init(struct archive_read_filter *self)
{
	int r = huffman_filter_start(self);

	self->code = ARCHIVE_FILTER_HUFFMAN;
	self->name = HUFFMAN_NAME;
	/* Only the last block shows that the stream is complete. */
	self->read_to_end = 1;
	return (r);
}

static int
huffman_bidder_options(struct archive_read_filter_bidder *self,
    struct archive *a, const char *key, const char *value)
{
	struct huffman_option *options = self->data;
	int r = __archive_huffman_add_option(a, &options, key, value);

	self->data = options;
	return (r);
}

static void
huffman_bidder_free(struct archive_read_filter_bidder *self)
{
	__archive_huffman_free_options(self->data);
}

#ifdef ARCHIVE_HAS_HUFAR

struct private_data {
	hufar_settings *settings;
	hufar_decoder *decoder; /* NULL until the first read. */
	int upstream_failed;
};

/* The decoder's source. */
static int
read_upstream(void *context, void *buffer, size_t capacity, size_t *size)
{
	struct archive_read_filter *self = context;
	struct private_data *state = self->data;
	const void *p;
	ssize_t avail;

	*size = 0;
	p = __archive_read_filter_ahead(self->upstream, 1, &avail);
	if (p == NULL) {
		state->upstream_failed = avail < 0;
		return (state->upstream_failed ? EIO : 0);
	}
	*size = (size_t)avail < capacity ? (size_t)avail : capacity;
	memcpy(buffer, p, *size);
	__archive_read_filter_consume(self->upstream, (int64_t)*size);
	return (0);
}

/*
 * This waits for the first read because archive_read_append_filter() makes the
 * filter at once, and options may still follow.
 */
static int
start_decoder(struct archive_read_filter *self)
{
	struct archive *a = &self->archive->archive;
	struct private_data *state = self->data;
	const hufar_options *options;

	options = __archive_huffman_load(
	    a, self->bidder->data, HUFFMAN_READ, &state->settings);
	if (options == NULL)
		return (ARCHIVE_FATAL);
	state->decoder = hufar_decoder_new(options);
	if (state->decoder == NULL)
		return (__archive_huffman_no_memory(a));
	hufar_decoder_start(state->decoder, read_upstream, NULL, self);
	return (ARCHIVE_OK);
}

/* Lends the decoder's own buffer, whose bytes it has already verified. */
static ssize_t
decode(struct archive_read_filter *self, const void **p)
{
	struct archive *a = &self->archive->archive;
	struct private_data *state = self->data;
	hufar_status status;
	size_t size;

	if (state->decoder == NULL && start_decoder(self) != ARCHIVE_OK)
		return (ARCHIVE_FATAL);
	status = hufar_decoder_read(state->decoder, p, &size);
	if (status == HUFAR_OK)
		return ((ssize_t)size);
	/* The decoder reads ahead, so the message may have been cleared. */
	if (state->upstream_failed && archive_error_string(a) != NULL)
		return (ARCHIVE_FATAL);
	return (__archive_huffman_status(
	    a, status, hufar_decoder_error(state->decoder)));
}

static ssize_t
huffman_filter_read(struct archive_read_filter *self, const void **p)
{
	ssize_t size = decode(self, p);

	/* The format would replace any cause with "truncated". */
	if (size < 0)
		self->archive->archive.error_is_final = 1;
	return (size);
}

static int
huffman_filter_close(struct archive_read_filter *self)
{
	struct private_data *state = self->data;

	hufar_decoder_free(state->decoder);
	hufar_settings_free(state->settings);
	free(state);
	return (ARCHIVE_OK);
}

static const struct archive_read_filter_vtable huffman_reader_vtable = {
	.read = huffman_filter_read,
	.close = huffman_filter_close,
};

static int
huffman_filter_start(struct archive_read_filter *self)
{
	self->data = calloc(1, sizeof(struct private_data));
	if (self->data == NULL)
		return (__archive_huffman_no_memory(&self->archive->archive));
	self->vtable = &huffman_reader_vtable;
	return (ARCHIVE_OK);
}

#else /* ARCHIVE_HAS_HUFAR */

static int
huffman_filter_start(struct archive_read_filter *self)
{
	struct archive_string command;
	int r;

	archive_string_init(&command);
	__archive_huffman_command(&command, self->bidder->data, HUFFMAN_READ);
	r = __archive_read_program(self, command.s);
	archive_string_free(&command);
	return (r);
}

#endif /* ARCHIVE_HAS_HUFAR */
