#include "filter/filter.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct hufar_filter *hufar_filter_new(void)
{
    struct hufar_filter *filter = calloc(1, sizeof *filter);
    if (!filter)
        return NULL;
    filter->references = 1;
    filter->settings = hufar_settings_new();
    if (filter->settings)
        return filter;
    free(filter);
    return NULL;
}

void hufar_filter_free(struct hufar_filter *filter)
{
    if (!filter || --filter->references > 0)
        return;
    hufar_settings_free(filter->settings);
    free(filter->member);
    free(filter);
}

static int check_settings(struct hufar_filter *filter, hufar_status status)
{
    hfr_failure_clear(&filter->refusal);
    if (status == HUFAR_OK)
        return ARCHIVE_OK;
    hfr_failure_from_codec(&filter->refusal, status, hufar_settings_error(filter->settings));
    return status == HUFAR_ERROR_MEMORY ? ARCHIVE_FATAL : ARCHIVE_FAILED;
}

int hufar_filter_set_options(struct hufar_filter *filter, const char *options)
{
    return check_settings(filter, hufar_settings_parse(filter->settings, options ? options : ""));
}

int hufar_filter_set_option(struct hufar_filter *filter, const char *name, const char *value)
{
    return check_settings(filter, hufar_settings_set(filter->settings, name, value));
}

void hufar_filter_set_index(struct hufar_filter *filter, int enabled)
{
    filter->writes_index = enabled != 0;
}

int hufar_filter_set_member(struct hufar_filter *filter, const char *name)
{
    hfr_failure_clear(&filter->refusal);
    char *copy = name ? strdup(name) : NULL;
    if (name && !copy)
        return hfr_failure_out_of_memory(&filter->refusal);
    free(filter->member);
    filter->member = copy;
    return ARCHIVE_OK;
}

const hufar_options *hfr_filter_load_options(struct hufar_filter *filter)
{
    const hufar_options *options = NULL;
    const hufar_status status = hufar_settings_load(filter->settings, filter->is_writing, &options);
    const int number = errno;
    const char *message = hufar_settings_error(filter->settings);
    if (status == HUFAR_ERROR_IO)
        hfr_failure_set(&filter->failure, number, "%s", message);
    else if (status != HUFAR_OK)
        hfr_failure_from_codec(&filter->failure, status, message);
    return options;
}

int hfr_filter_reset(struct hufar_filter *filter, struct archive *archive,
                     const struct hfr_client *client, bool is_writing)
{
    hfr_failure_clear(&filter->refusal);
    if (filter->archive) {
        hfr_failure_set(&filter->refusal, EBUSY, "the filter still serves an open archive");
        return hfr_failure_report(&filter->refusal, archive);
    }

    filter->client = *client;
    filter->is_writing = is_writing;
    hfr_failure_clear(&filter->failure);
    memset(&filter->writer, 0, sizeof filter->writer);
    memset(&filter->reader, 0, sizeof filter->reader);
    return ARCHIVE_OK;
}

int hfr_filter_open_client(struct hufar_filter *filter, struct archive *archive)
{
    struct hfr_client *client = &filter->client;
    if (client->opener && client->opener(archive, hfr_client_data(client)) != ARCHIVE_OK)
        return hfr_failure_from_archive(&filter->failure, archive, "the open callback failed");
    return ARCHIVE_OK;
}

void hfr_filter_close_client(struct hufar_filter *filter, struct archive *archive)
{
    struct hfr_client *client = &filter->client;
    if (client->closer && client->closer(archive, hfr_client_data(client)) != ARCHIVE_OK)
        hfr_failure_from_archive(&filter->failure, archive, "the close callback failed");
}

static void close_archive(struct hufar_filter *filter, bool abort)
{
    hfr_failure_clear(&filter->refusal);
    struct archive *archive = filter->archive;
    if (!archive)
        return;
    filter->close(filter, abort);
    hfr_failure_report(&filter->failure, archive);
}

int hufar_filter_close(struct hufar_filter *filter)
{
    close_archive(filter, false);
    return hfr_failed(&filter->failure) ? ARCHIVE_FATAL : ARCHIVE_OK;
}

void hufar_filter_abort(struct hufar_filter *filter)
{
    close_archive(filter, true);
}

const char *hufar_filter_error_string(const struct hufar_filter *filter)
{
    return hfr_failed(&filter->refusal) ? filter->refusal.message : filter->failure.message;
}

int hufar_filter_is_active(const struct hufar_filter *filter)
{
    return filter->is_writing || filter->reader.is_hufar;
}

int hufar_filter_used_table(const struct hufar_filter *filter)
{
    return filter->writer.used_table;
}

int64_t hufar_filter_compressed_bytes(const struct hufar_filter *filter)
{
    return (int64_t)(filter->is_writing ? filter->writer.written : filter->reader.feed.position);
}

int64_t hufar_filter_uncompressed_bytes(const struct hufar_filter *filter)
{
    return (int64_t)(filter->is_writing ? filter->writer.taken
                                        : hfr_reader_passed(&filter->reader));
}
