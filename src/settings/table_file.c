#include "settings/table_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Returns 0 or an errno value. */
static int read_start(const char *path, uint8_t *buffer, size_t capacity, size_t *size)
{
    const int fd = open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
    if (fd < 0)
        return errno;
    int number = 0;
    for (ssize_t count = -1; count != 0 && number == 0 && *size < capacity;) {
        count = read(fd, buffer + *size, capacity - *size);
        if (count >= 0)
            *size += (size_t)count;
        else if (errno != EINTR)
            number = errno;
    }
    close(fd);
    return number;
}

hufar_table *hfr_load_table_file(const char *path, int *cause_number, struct hfr_error *error)
{
    /* One byte too many is enough for hufar_table_load() to refuse a file that is too large. */
    const size_t capacity = HUFAR_TABLE_FILE_MAX + 1;
    uint8_t *data = malloc(capacity);
    if (!data) {
        hfr_fail_memory(error);
        return NULL;
    }

    hufar_table *table = NULL;
    size_t size = 0;
    const int number = read_start(path, data, capacity, &size);
    if (number != 0) {
        *cause_number = number;
        hfr_fail(error, number == ENOENT ? HUFAR_ERROR_NO_TABLE : HUFAR_ERROR_IO,
                 "cannot read table file '%s': %s", path, strerror(number));
    } else {
        const char *cause = NULL;
        const hufar_status status = hufar_table_load(&table, data, size, &cause);
        if (status != HUFAR_OK)
            hfr_fail(error, status, "cannot load table file '%s': %s", path, cause);
    }
    free(data);
    return table;
}
