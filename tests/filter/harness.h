/* What the filter's tests share: one sample archive, and clients that misbehave on request. */
#ifndef TESTS_FILTER_HARNESS_H
#define TESTS_FILTER_HARNESS_H

#include "support/support.h"

#include <archive_entry.h>
#include <hufar.h>
#include <hufar_archive.h>

#define assert_ok(result) assert_int_equal(result, ARCHIVE_OK)
#define assert_fatal(result) assert_int_equal(result, ARCHIVE_FATAL)
#define assert_says(filter, part) assert_contains(hufar_filter_error_string(filter), part)

/* ---- sample.c ---- */

/* A scratch test whose state is a new filter. */
#define filter_test(test) cmocka_unit_test_setup_teardown(test, enter_filter, leave_filter)
int enter_filter(void **state);
int leave_filter(void **state);

/* `inner` is the name of a libarchive filter, or NULL. */
struct archive *new_writer(const char *format, const char *inner);
struct archive *new_reader(void);

/* Returns ARCHIVE_OK, or the first failure. The seed of the data is its size. */
int add_member(struct archive *archive, const char *name, size_t size, enum data_kind kind);
/* Reads the next member, and asserts that it is that one. */
void expect_member(struct archive *archive, const char *name, size_t size, enum data_kind kind);

/* The sample: "small", then "large", which spans many blocks, then "last". */
#define SMALL_SIZE ((size_t)1000)
#define LARGE_SIZE (3 * MIB + 17)
int add_sample(struct archive *archive);
/* Reads all of it, and on to ARCHIVE_EOF. */
void expect_sample(struct archive *archive);
void write_sample(const char *path, const char *format, const char *inner);
/* The same without hufar. */
void write_plain_sample(const char *path, const char *format, const char *inner);

/* Goes through the entries, and returns the result that ends them. */
int list_entries(struct archive *archive, int *count);
int read_entries(struct archive *archive);

/* Opens the file with all formats, expects the sample, and closes it. */
void expect_sample_in_file(struct hufar_filter *filter, const char *path);
/* What the codec alone makes of a file. */
hufar_status decompress_file(const char *path, size_t *size);
void compress_file(const char *path, const char *compressed_path);
size_t size_of_file(const char *path);

/* ---- client.c ---- */

/* A file in memory behind libarchive's callbacks. All zeros is an empty one that behaves. */
struct client {
    uint8_t *data;
    size_t size, position;
    size_t piece;     /* the most bytes a call moves; 0 for 16 KiB */
    size_t capacity;  /* where the disk is full; 0 for nowhere */
    int failing_call; /* counting calls of all kinds from 1; 0 for none */

    int calls, opens, closes, seeks, failures;
    size_t bytes_read;
    uint8_t *loan; /* freed by the next call to read, so that a sanitizer sees any later use */
};

struct client client_from_file(const char *path);
void client_release(struct client *client);
int open_client_for_writing(struct hufar_filter *filter, struct archive *archive,
                            struct client *client);
int open_client_for_reading(struct hufar_filter *filter, struct archive *archive,
                            struct client *client, bool can_seek);

#endif
