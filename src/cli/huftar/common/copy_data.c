#include "cli/huftar/common/copy_data.h"

#include "cli/common/message.h"

bool copy_data_from_file(copy_data_fn *take, void *context, struct cli_source *source,
                         const char *name)
{
    char buffer[64 * 1024];
    for (;;) {
        const int64_t offset = (int64_t)source->position;
        size_t size;
        const int error = cli_source_read(source, buffer, sizeof buffer, &size);
        if (error != 0)
            return cli_system_error(error, "%s: cannot read", name);
        if (size == 0)
            return true;
        if (!take(context, buffer, size, offset))
            return false;
    }
}

bool copy_data_zeros(copy_data_fn *take, void *context, int64_t *offset, int64_t end)
{
    static char zeros[256 * 1024]; /* const would put them in the executable */
    while (*offset < end) {
        const int64_t left = end - *offset;
        const size_t size = left < (int64_t)sizeof zeros ? (size_t)left : sizeof zeros;
        if (!take(context, zeros, size, *offset))
            return false;
        *offset += (int64_t)size;
    }
    return true;
}
