/*-
 * Copyright (c) 2026 The hufar authors
 *
 * SPDX-License-Identifier: ISC
 */

/* Writes hufar's streams (.huf), through libhufar or else through huf(1). */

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
#include "archive_string.h"
#include "archive_write_private.h"

struct private_data {
	struct huffman_option *options;
#ifdef ARCHIVE_HAS_HUFAR
	hufar_settings *settings;
	hufar_encoder *encoder;
#else
	struct archive_write_program_data *program;
	/* The program's helpers take `relay` for this filter: see forward(). */
	struct archive_write_filter relay, sink;
#endif
};

/*
 * Adds the reason to the next filter's error, which is often just "Write
 * error". Makes it final, since the stream cannot be continued, and every later
 * call would begin by clearing the error.
 */
static int
output_failed(struct archive *a)
{
	const char *cause = archive_error_string(a);
	int number = archive_errno(a);
	struct archive_string message;

	archive_string_init(&message);
	archive_strcpy(&message, cause != NULL ? cause : "cannot write");
	if (number > 0)
		archive_string_sprintf(&message, ": %s", strerror(number));
	__archive_huffman_error(a, number != 0 ? number : EIO, message.s);
	archive_string_free(&message);
	a->error_is_final = 1;
	return (ARCHIVE_FATAL);
}

static int
write_downstream(
    struct archive_write_filter *f, const void *buff, size_t length)
{
	if (__archive_write_filter(f->next_filter, buff, length) != ARCHIVE_OK)
		return (output_failed(f->archive));
	return (ARCHIVE_OK);
}

/*
 * The library and the program each supply the four compressor_ functions. Only
 * compressor_finish() writes the stream's end marker.
 */

#ifdef ARCHIVE_HAS_HUFAR

/* The encoder's sink. */
static int
forward(void *f, const void *buff, size_t length)
{
	return (write_downstream(f, buff, length) == ARCHIVE_OK ? 0 : EIO);
}

/* After a failure, the encoder repeats it on every call. */
static int
check_encoder(struct archive_write_filter *f, hufar_status status)
{
	struct private_data *data = f->data;

	if (status == HUFAR_OK)
		return (ARCHIVE_OK);
	return (__archive_huffman_status(
	    f->archive, status, hufar_encoder_error(data->encoder)));
}

static int
compressor_open(struct archive_write_filter *f)
{
	struct private_data *data = f->data;
	const hufar_options *options;

	options = __archive_huffman_load(
	    f->archive, data->options, HUFFMAN_WRITE, &data->settings);
	if (options == NULL)
		return (ARCHIVE_FATAL);
	data->encoder = hufar_encoder_new(options);
	if (data->encoder == NULL)
		return (__archive_huffman_no_memory(f->archive));
	hufar_encoder_start(data->encoder, forward, f);
	return (ARCHIVE_OK);
}

static int
compressor_write(
    struct archive_write_filter *f, const void *buff, size_t length)
{
	struct private_data *data = f->data;
	hufar_status status = hufar_encoder_write(data->encoder, buff, length);

	return (check_encoder(f, status));
}

static int
compressor_finish(struct archive_write_filter *f)
{
	struct private_data *data = f->data;

	return (check_encoder(f, hufar_encoder_finish(data->encoder)));
}

static void
compressor_release(struct archive_write_filter *f)
{
	struct private_data *data = f->data;

	hufar_encoder_free(data->encoder);
	hufar_settings_free(data->settings);
	data->encoder = NULL;
	data->settings = NULL;
}

#else /* ARCHIVE_HAS_HUFAR */

/*
 * The program's output comes through here, so that it can be discarded, and so
 * that a failure to write it is not blamed on the program.
 */
static int
forward(struct archive_write_filter *sink, const void *buff, size_t length)
{
	if (sink->data == NULL)
		return (ARCHIVE_OK);
	return (write_downstream(sink->data, buff, length));
}

static int
compressor_open(struct archive_write_filter *f)
{
	struct private_data *data = f->data;
	struct archive_string command;
	int r;

	data->relay.archive = f->archive;
	data->relay.next_filter = &data->sink;
	data->sink.state = ARCHIVE_WRITE_FILTER_STATE_OPEN;
	data->sink.write = forward;
	data->sink.data = f;

	data->program = __archive_write_program_allocate("huf");
	if (data->program == NULL)
		return (__archive_huffman_no_memory(f->archive));
	archive_string_init(&command);
	__archive_huffman_command(&command, data->options, HUFFMAN_WRITE);
	r = __archive_write_program_open(
	    &data->relay, data->program, command.s);
	archive_string_free(&command);
	return (r);
}

static int
compressor_write(
    struct archive_write_filter *f, const void *buff, size_t length)
{
	struct private_data *data = f->data;

	if (f->archive->error_is_final)
		return (ARCHIVE_FATAL);
	return (__archive_write_program_write(
	    &data->relay, data->program, buff, length));
}

static int
compressor_finish(struct archive_write_filter *f)
{
	struct private_data *data = f->data;

	if (f->archive->error_is_final)
		return (ARCHIVE_FATAL);
	return (__archive_write_program_close(&data->relay, data->program));
}

static void
compressor_release(struct archive_write_filter *f)
{
	struct private_data *data = f->data;

	if (data->program == NULL)
		return;
	/* A child that still runs ends the stream when its input is closed. */
	data->sink.data = NULL;
	__archive_write_program_close(&data->relay, data->program);
	__archive_write_program_free(data->program);
	data->program = NULL;
}

#endif /* ARCHIVE_HAS_HUFAR */

/* After archive_write_fail(): leaves a stream that no reader will accept. */
static int
abandon_stream(struct archive_write_filter *f)
{
	/* No bytes at all would read as a valid, empty archive. */
	if (f->next_filter->bytes_written == 0)
		__archive_write_filter(
		    f->next_filter, HUFFMAN_MAGIC, HUFFMAN_MAGIC_SIZE);
	return (__archive_huffman_error(
	    f->archive, ARCHIVE_ERRNO_MISC, "the archive was aborted"));
}

/*
 * The next filter holds the end of the stream until it is closed. Closing it
 * here reports a failure of that last write like that of any other.
 */
static int
close_downstream(struct archive_write_filter *f)
{
	struct archive_write_filter *next = f->next_filter;

	if (next->close == NULL)
		return (ARCHIVE_OK);
	if ((next->close)(next) != ARCHIVE_OK) {
		next->state = ARCHIVE_WRITE_FILTER_STATE_FATAL;
		return (output_failed(f->archive));
	}
	next->state = ARCHIVE_WRITE_FILTER_STATE_CLOSED;
	return (ARCHIVE_OK);
}

static int
huffman_filter_close(struct archive_write_filter *f)
{
	int r;

	if (f->archive->state == ARCHIVE_STATE_FATAL)
		r = abandon_stream(f);
	else
		r = compressor_finish(f);
	compressor_release(f);
	return (r == ARCHIVE_OK ? close_downstream(f) : r);
}

static int
huffman_filter_options(
    struct archive_write_filter *f, const char *key, const char *value)
{
	struct private_data *data = f->data;

	return (__archive_huffman_add_option(
	    f->archive, &data->options, key, value));
}

/* An archive in the fatal state is freed without being closed. */
static int
huffman_filter_free(struct archive_write_filter *f)
{
	struct private_data *data = f->data;

	compressor_release(f);
	__archive_huffman_free_options(data->options);
	free(data);
	f->data = NULL;
	return (ARCHIVE_OK);
}

int
archive_write_add_filter_huffman(struct archive *a)
{
	struct archive_write_filter *f;
	struct private_data *data;

	archive_check_magic(a, ARCHIVE_WRITE_MAGIC, ARCHIVE_STATE_NEW,
	    "archive_write_add_filter_huffman");
	data = calloc(1, sizeof(*data));
	f = data != NULL ? __archive_write_allocate_filter(a) : NULL;
	if (f == NULL) {
		free(data);
		return (__archive_huffman_no_memory(a));
	}
	f->data = data;
	f->code = ARCHIVE_FILTER_HUFFMAN;
	f->name = HUFFMAN_NAME;
	f->options = huffman_filter_options;
	f->open = compressor_open;
	f->write = compressor_write;
	f->close = huffman_filter_close;
	f->free = huffman_filter_free;
#ifdef ARCHIVE_HAS_HUFAR
	return (ARCHIVE_OK);
#else
	archive_set_error(a, ARCHIVE_ERRNO_MISC,
	    "Built without libhufar: the huf program will compress");
	return (ARCHIVE_WARN);
#endif
}
