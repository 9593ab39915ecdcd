/* A failure with its message. The first one stays: later ones are only its consequences. */
#ifndef HFR_BASE_ERROR_H
#define HFR_BASE_ERROR_H

#include <hufar.h>

struct hfr_error {
    hufar_status status;
    char message[4608]; /* room for a path and a sentence about it */
};

/* Whether the failure says nothing about the input. */
static inline bool hfr_is_system_failure(const struct hfr_error *error)
{
    return error->status == HUFAR_ERROR_MEMORY || error->status == HUFAR_ERROR_IO;
}

void hfr_error_clear(struct hfr_error *error);

/* Records a failure unless one is there already. Returns the status of the first failure. */
hufar_status hfr_fail(struct hfr_error *error, hufar_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The same for HUFAR_ERROR_IO, as "ACTION: the text of errno value NUMBER". */
hufar_status hfr_fail_io(struct hfr_error *error, const char *action, int number);

/* The same for HUFAR_ERROR_MEMORY. */
hufar_status hfr_fail_memory(struct hfr_error *error);

/* The same for the failure in `cause`, if there is one. */
hufar_status hfr_pass_on(struct hfr_error *error, const struct hfr_error *cause);

#endif
