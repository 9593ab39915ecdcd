/*-
 * Copyright (c) 2026 The hufar authors
 *
 * SPDX-License-Identifier: ISC
 */

/* What the Huffman read and write filters share. */

#ifndef ARCHIVE_HUFFMAN_PRIVATE_H_INCLUDED
#define ARCHIVE_HUFFMAN_PRIVATE_H_INCLUDED

#if defined(HAVE_HUFAR_H) && defined(HAVE_LIBHUFAR)
#define ARCHIVE_HAS_HUFAR 1
#include <hufar.h>
#endif

#include "archive.h"
#include "archive_string.h"

#define HUFFMAN_NAME "huffman"
#define HUFFMAN_MAGIC "\x89HUF"
#define HUFFMAN_MAGIC_SIZE 4

enum huffman_direction { HUFFMAN_READ, HUFFMAN_WRITE };

/*
 * The options that the client has set, oldest first; NULL is the empty list.
 * They are kept as text because one bidder may start several filters, each of
 * which needs settings of its own.
 */
struct huffman_option {
	struct huffman_option *next;
	char *key;
	char *value; /* NULL restores the default. */
};

/*
 * Checks an option and appends it. Returns ARCHIVE_WARN for a key that may be
 * another module's. A bad value gives ARCHIVE_FATAL, the only result for which
 * the options supervisor keeps a filter's message.
 */
int __archive_huffman_add_option(struct archive *, struct huffman_option **,
    const char *key, const char *value);
void __archive_huffman_free_options(struct huffman_option *);

/* Sets the archive's error, and returns ARCHIVE_FATAL. */
int __archive_huffman_error(struct archive *, int number, const char *message);
int __archive_huffman_no_memory(struct archive *);

/* ---- From archive_huffman_library.c or archive_huffman_program.c ---- */

/* Returns what __archive_huffman_add_option() should. */
int __archive_huffman_check_option(
    struct archive *, const char *key, const char *value);

#ifdef ARCHIVE_HAS_HUFAR

/* The same as __archive_huffman_error(), for a failure of libhufar. */
int __archive_huffman_status(
    struct archive *, hufar_status, const char *message);

/*
 * Loads the table that the options name, and returns libhufar's form of them,
 * or NULL after setting an error. The result belongs to *settings, which the
 * caller frees in either case.
 */
const hufar_options *__archive_huffman_load(struct archive *,
    const struct huffman_option *, enum huffman_direction,
    hufar_settings **settings);

#else

/* Makes the command line that runs huf with these options. */
void __archive_huffman_command(struct archive_string *,
    const struct huffman_option *, enum huffman_direction);

#endif

#endif
