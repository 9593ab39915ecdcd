/* The client, in libarchive's sense: where the compressed bytes go to or come from. Files and
 * memory take the same form as a caller's own callbacks, and like them leave their errors in the
 * archive. */
#ifndef HFR_FILTER_CLIENT_H
#define HFR_FILTER_CLIENT_H

#include <archive.h>
#include <stdbool.h>
#include <stdint.h>

struct hfr_client_file {
    const char *path; /* NULL for a descriptor that is the caller's to close */
    int fd;
    bool can_seek;
    bool is_pipe;
    void *buffer;
};

struct hfr_client_memory {
    const uint8_t *source;
    uint8_t *destination;
    size_t size;
    size_t position;
    size_t *used;
};

struct hfr_client {
    enum { HFR_CLIENT_CALLER, HFR_CLIENT_FILE, HFR_CLIENT_MEMORY } kind;
    archive_open_callback *opener;
    archive_read_callback *reader;
    archive_write_callback *writer;
    archive_seek_callback *seeker;
    archive_close_callback *closer;
    union {
        void *caller;
        struct hfr_client_file file;
        struct hfr_client_memory memory;
    } data;
};

/* What to pass to the callbacks. */
static inline void *hfr_client_data(struct hfr_client *client)
{
    return client->kind == HFR_CLIENT_CALLER ? client->data.caller : &client->data;
}

/* These use `fd` if `path` is NULL or empty. */
struct hfr_client hfr_client_reading_file(const char *path, int fd);
struct hfr_client hfr_client_writing_file(const char *path, int fd);
/* Like the file's reader, but into the caller's buffer. */
la_ssize_t hfr_client_read_file_into(struct archive *archive, const struct hfr_client_file *file,
                                     void *buffer, size_t capacity);

struct hfr_client hfr_client_reading_memory(const void *buffer, size_t size);
struct hfr_client hfr_client_writing_memory(void *buffer, size_t capacity, size_t *used);

#endif
