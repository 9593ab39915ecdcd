/* A failure as libarchive describes one: an errno value and a message. The first one stays, since
 * libarchive overwrites its own with vaguer ones. */
#ifndef HFR_FILTER_FAILURE_H
#define HFR_FILTER_FAILURE_H

#include <archive.h>
#include <hufar.h>

struct hfr_failure {
    int number;         /* 0 while nothing has failed */
    char message[4608]; /* room for a path and a sentence about it */
};

static inline bool hfr_failed(const struct hfr_failure *failure)
{
    return failure->number != 0;
}

void hfr_failure_clear(struct hfr_failure *failure);

/* These three record a failure unless one is there already, and return ARCHIVE_FATAL. */
int hfr_failure_set(struct hfr_failure *failure, int number, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
int hfr_failure_from_codec(struct hfr_failure *failure, hufar_status status, const char *message);
/* Takes the archive's own error, or `fallback` if it has none. */
int hfr_failure_from_archive(struct hfr_failure *failure, struct archive *archive,
                             const char *fallback);

int hfr_failure_out_of_memory(struct hfr_failure *failure);

/* Makes the failure, if any, the archive's error. Returns ARCHIVE_OK or ARCHIVE_FATAL. */
int hfr_failure_report(const struct hfr_failure *failure, struct archive *archive);

#endif
