#include "cli/common/table_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/common/io.h"
#include "cli/common/message.h"

static int read_start(const char *path, void *buffer, size_t capacity, size_t *size)
{
    struct cli_source source;
    const int fd = open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
    if (fd < 0)
        return errno;
    int error = cli_source_init(&source, fd);
    if (error == 0)
        error = cli_source_fill(&source, buffer, capacity, size);
    close(fd);
    return error;
}

hufar_table *cli_load_table_file(const char *path)
{
    /* One byte too many is enough for the library to refuse a file that is too large. */
    const size_t capacity = HUFAR_TABLE_FILE_MAX + 1;
    void *data = malloc(capacity);
    size_t size = 0;
    hufar_table *table = NULL;
    const char *cause = NULL;

    const int error = data ? read_start(path, data, capacity, &size) : ENOMEM;
    if (error != 0)
        cli_system_error(error, "%s: cannot read the table", path);
    else if (hufar_table_load(&table, data, size, &cause) != HUFAR_OK)
        cli_error("%s: %s", path, cause);
    free(data);
    return table;
}
