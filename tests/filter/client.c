#include "filter/harness.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool must_fail(struct archive *archive, struct client *client)
{
    if (++client->calls != client->failing_call)
        return false;
    client->failures++;
    archive_set_error(archive, ENXIO, "the client failed");
    return true;
}

static size_t one_piece(const struct client *client, size_t size)
{
    const size_t piece = client->piece ? client->piece : 16 * KIB;
    return size < piece ? size : piece;
}

static int open_client(struct archive *archive, void *data)
{
    struct client *client = data;
    client->opens++;
    return must_fail(archive, client) ? ARCHIVE_FATAL : ARCHIVE_OK;
}

static int close_client(struct archive *archive, void *data)
{
    struct client *client = data;
    client->closes++;
    return must_fail(archive, client) ? ARCHIVE_FATAL : ARCHIVE_OK;
}

static la_ssize_t write_client(struct archive *archive, void *data, const void *buffer, size_t size)
{
    struct client *client = data;
    if (must_fail(archive, client))
        return -1;
    size = one_piece(client, size);
    if (client->capacity && client->size + size > client->capacity) {
        client->failures++;
        archive_set_error(archive, ENOSPC, "the disk is full");
        return -1;
    }
    if (!client->data)
        client->data = malloc(2 * LARGE_SIZE);
    assert_true(client->size + size <= 2 * LARGE_SIZE);
    memcpy(client->data + client->size, buffer, size);
    client->size += size;
    return (la_ssize_t)size;
}

static la_ssize_t read_client(struct archive *archive, void *data, const void **buffer)
{
    struct client *client = data;
    if (must_fail(archive, client))
        return -1;
    const size_t size = one_piece(client, client->size - client->position);
    free(client->loan);
    client->loan = size > 0 ? malloc(size) : NULL;
    if (client->loan)
        memcpy(client->loan, client->data + client->position, size);
    client->position += size;
    client->bytes_read += size;
    *buffer = client->loan;
    return (la_ssize_t)size;
}

static la_int64_t seek_client(struct archive *archive, void *data, la_int64_t offset, int whence)
{
    struct client *client = data;
    if (must_fail(archive, client))
        return ARCHIVE_FATAL;
    if (whence != SEEK_SET)
        offset += (la_int64_t)(whence == SEEK_END ? client->size : client->position);
    assert_in_range(offset, 0, client->size);
    client->seeks++;
    client->position = (size_t)offset;
    return offset;
}

struct client client_from_file(const char *path)
{
    struct client client = {0};
    client.data = read_file(path, &client.size);
    return client;
}

void client_release(struct client *client)
{
    free(client->data);
    free(client->loan);
}

int open_client_for_writing(struct hufar_filter *filter, struct archive *archive,
                            struct client *client)
{
    return hufar_write_open(filter, archive, client, open_client, write_client, close_client);
}

int open_client_for_reading(struct hufar_filter *filter, struct archive *archive,
                            struct client *client, bool can_seek)
{
    return hufar_read_open(filter, archive, client, open_client, read_client,
                           can_seek ? seek_client : NULL, close_client);
}
