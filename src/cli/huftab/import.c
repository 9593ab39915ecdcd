/* huftab import: a table from a table file, from a stream that embeds one, or from counts. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/io.h"
#include "cli/common/message.h"
#include "cli/huftab/commands.h"
#include "cli/huftab/counts_file.h"
#include "cli/huftab/report.h"

/* One byte too many tells that a file is too large. */
#define HEAD_SIZE (HUFAR_TABLE_FILE_MAX + 1)

/* The input may be a pipe, so what is read to learn its kind is kept. */
struct input {
    const char *name;
    struct cli_source source;
    uint8_t *head;
    size_t head_size;
    size_t head_used;
};

/* These return NULL after a message. */
typedef hufar_table *parse_fn(struct input *input);

static int read_input(void *context, void *buffer, size_t capacity, size_t *size)
{
    struct input *input = context;
    const size_t left = input->head_size - input->head_used;
    if (left == 0)
        return cli_source_read(&input->source, buffer, capacity, size);
    *size = left < capacity ? left : capacity;
    memcpy(buffer, input->head + input->head_used, *size);
    input->head_used += *size;
    return 0;
}

static hufar_table *first_embedded_table(hufar_decoder *decoder, const char *name)
{
    const hufar_block *block = NULL;
    hufar_status status = HUFAR_OK;
    uint64_t named_id = 0;
    while ((status = hufar_decoder_next_block(decoder, &block)) == HUFAR_OK && block) {
        if (hufar_block_embedded_table(block))
            return hufar_table_ref(hufar_block_embedded_table(block));
        if (named_id == 0)
            named_id = hufar_block_table_id(block);
    }
    if (status != HUFAR_OK)
        cli_error("%s: %s", name, hufar_decoder_error(decoder));
    else if (named_id != 0)
        cli_error("%s: the stream names table %s but does not embed it", name,
                  id_text(named_id).text);
    else
        cli_error("%s: the stream uses no table", name);
    return NULL;
}

static hufar_table *parse_stream(struct input *input)
{
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    if (!decoder) {
        cli_memory_error();
        return NULL;
    }
    hufar_decoder_start(decoder, read_input, NULL, input);
    hufar_table *table = first_embedded_table(decoder, input->name);
    hufar_decoder_free(decoder);
    return table;
}

static hufar_table *parse_table(struct input *input)
{
    if (input->head_size >= HUFAR_MAGIC_SIZE &&
        memcmp(input->head, HUFAR_MAGIC, HUFAR_MAGIC_SIZE) == 0)
        return parse_stream(input);

    hufar_table *table = NULL;
    const char *cause = NULL;
    const hufar_status status = hufar_table_load(&table, input->head, input->head_size, &cause);
    if (status != HUFAR_OK)
        cli_error("%s: %s%s", input->name, cause,
                  status == HUFAR_ERROR_FOREIGN ? " (for symbol,count rows, use --counts)" : "");
    return table;
}

static hufar_table *parse_counts(struct input *input)
{
    uint64_t counts[256];
    char cause[COUNTS_FILE_ERROR_SIZE] = "too large for a file of counts";
    if (input->head_size == HEAD_SIZE ||
        !counts_file_parse(counts, input->head, input->head_size, cause)) {
        cli_error("%s: %s", input->name, cause);
        return NULL;
    }

    hufar_table *table = NULL;
    hufar_trainer *trainer = hufar_trainer_new();
    hufar_status status = trainer ? hufar_trainer_add_counts(trainer, counts) : HUFAR_ERROR_MEMORY;
    if (status == HUFAR_OK)
        status = hufar_trainer_build(trainer, NULL, &table);
    if (status != HUFAR_OK)
        cli_error("%s: %s", input->name, hufar_status_string(status));
    hufar_trainer_free(trainer);
    return table;
}

static hufar_table *read_table(const char *path, parse_fn *parse)
{
    const bool is_standard = strcmp(path, "-") == 0;
    struct input input = {.name = is_standard ? "standard input" : path};
    const int fd = is_standard ? STDIN_FILENO : open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
    int error = fd < 0 ? errno : cli_source_init(&input.source, fd);

    hufar_table *table = NULL;
    input.head = malloc(HEAD_SIZE);
    if (error == 0 && input.head)
        error = cli_source_fill(&input.source, input.head, HEAD_SIZE, &input.head_size);
    if (error != 0 || !input.head)
        cli_system_error(error != 0 ? error : ENOMEM, "%s", input.name);
    else
        table = parse(&input);
    free(input.head);
    if (fd >= 0 && !is_standard)
        close(fd);
    return table;
}

static int run_import(const struct request *request)
{
    if (request->counts_path && request->operands[1]) {
        cli_usage_error("too many arguments; usage: huftab import --counts FILE NAME");
        return CLI_EXIT_USAGE;
    }
    const char *name = request->operands[request->counts_path ? 0 : 1];
    hufar_table *table = request->counts_path ? read_table(request->counts_path, parse_counts)
                                              : read_table(request->operands[0], parse_table);
    const bool ok = table &&
                    catalog_ok(request, hufar_catalog_store(request->catalog, name, table)) &&
                    report_stored(request, name, table);
    hufar_table_free(table);
    return cli_exit_status(ok);
}

const struct command import_command = {
    .word = "import",
    .run = run_import,
    .options = OPTION_COUNTS | OPTION_JSON,
    .operands_min = 1,
    .operands_max = 2,
    .usage = "import FILE [NAME], or: huftab import --counts FILE NAME",
    .help = "Bring in an exported table, or the one embedded in a .huf stream, with its\n"
            "identity, which also serves as its name if none is given. FILE may be -.\n"
            "\n"
            "  --counts FILE   build a table from symbol,count rows\n"
            "  --json          report as JSON\n",
};
