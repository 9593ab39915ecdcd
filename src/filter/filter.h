/* The inside of struct hufar_filter, and what its reading and writing sides share.
 *
 *   writing: libarchive -> write.c -> encoder -> client
 *   reading: client -> feed.c -> decoder -> reader.c -> read.c -> libarchive
 *
 * libarchive may run its callbacks until the archive is freed, which can be after the caller has
 * freed the filter, so the filter is reference-counted. */
#ifndef HFR_FILTER_FILTER_H
#define HFR_FILTER_FILTER_H

#include "filter/ending.h"

#include <hufar_archive.h>

struct hufar_filter {
    /* The caller's, and one for each archive that may yet call back. */
    unsigned references;

    hufar_settings *settings;
    bool writes_index;
    char *member; /* to open at, or NULL */
    /* Why the last call was refused. Unlike `failure`, it does not fail the open archive. */
    struct hfr_failure refusal;

    /* The rest describes the archive being served, or else the last one. */
    struct archive *archive; /* NULL once it is closed */
    void (*close)(struct hufar_filter *filter, bool abort);
    struct hfr_client client;
    struct hfr_failure failure;
    bool is_writing;
    struct {
        hufar_encoder *encoder;
        struct hfr_index_writer *index; /* or NULL */
        bool client_is_open;
        bool client_failed;
        bool used_table;
        uint64_t taken, written;
    } writer;
    struct hfr_reader reader;
    enum hfr_stop stop;
};

/* Forgets the last archive and takes on `client`. Refuses if an archive is still open. */
int hfr_filter_reset(struct hufar_filter *filter, struct archive *archive,
                     const struct hfr_client *client, bool is_writing);

/* The options for the archive being opened, or NULL after recording a failure. */
const hufar_options *hfr_filter_load_options(struct hufar_filter *filter);

/* These run the client's callback, if it has one, and record a failure. */
int hfr_filter_open_client(struct hufar_filter *filter, struct archive *archive);
void hfr_filter_close_client(struct hufar_filter *filter, struct archive *archive);

#endif
