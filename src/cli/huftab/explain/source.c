#include "cli/huftab/explain/source.h"

#include <errno.h>
#include <fcntl.h>
#include <hufar_catalog.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/io.h"
#include "cli/common/message.h"
#include "cli/common/progress.h"

/* Counting in several lanes keeps a run of one byte from waiting on one counter. */
#define LANES 4

/* Returns 0 or an errno value. */
static int count_bytes(uint64_t counts[256], int fd, const char *label)
{
    struct cli_source source;
    int error = cli_source_init(&source, fd);
    if (error != 0)
        return error;
    source.shows_progress = true;
    cli_progress_begin(label, source.size);
    uint64_t lanes[LANES][256] = {0};
    uint8_t buffer[1 << 16];
    size_t size;
    while ((error = cli_source_read(&source, buffer, sizeof buffer, &size)) == 0 && size > 0) {
        for (size_t i = 0; i < size; i++)
            lanes[i % LANES][buffer[i]]++;
    }
    cli_progress_end();
    for (size_t i = 0; i < LANES * (size_t)256; i++)
        counts[i % 256] += lanes[i / 256][i % 256];
    return error;
}

bool alphabet_from_file(struct alphabet *alphabet, const char *path)
{
    const bool is_stdin = strcmp(path, "-") == 0;
    const char *const label = is_stdin ? "standard input" : path;
    const int fd = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0 && errno == ENOENT)
        return cli_error("%s: no such file (for a string use --text, for a list --counts)", path);
    if (fd < 0)
        return cli_system_error(errno, "%s", path);
    uint64_t counts[256] = {0};
    int error = count_bytes(counts, fd, label);
    if (!is_stdin && close(fd) != 0 && error == 0)
        error = errno;
    if (error != 0)
        return cli_system_error(error, "%s", label);
    return alphabet_from_bytes(alphabet, counts, label);
}

bool alphabet_from_table(struct alphabet *alphabet, const char *name, const char *catalog_path)
{
    hufar_catalog *const catalog = hufar_catalog_new(catalog_path);
    if (!catalog)
        return cli_memory_error();
    hufar_table *table = NULL;
    const bool found = hufar_catalog_find(catalog, name, &table) == HUFAR_OK;
    if (!found)
        cli_error("%s", hufar_catalog_error(catalog));
    hufar_catalog_free(catalog);
    if (!found)
        return false;
    uint64_t counts[256];
    for (int byte = 0; byte < 256; byte++)
        counts[byte] = hufar_table_byte_count(table, (uint8_t)byte);
    hufar_table_free(table);
    return alphabet_from_bytes(alphabet, counts, name);
}
