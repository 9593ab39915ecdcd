/* huftab suggest: really compresses the input, or an even sample of it, with every table. */
#include <limits.h>
#include <stdlib.h>

#include "cli/common/message.h"
#include "cli/common/progress.h"
#include "cli/common/text.h"
#include "cli/huftab/commands.h"
#include "cli/huftab/report.h"
#include "cli/huftab/sample.h"
#include "cli/huftab/scan.h"

/* The size of the sample, in pairs of its pieces. It is at most 8 MiB, and shrinks so that all the
 * trials together compress about 1 GiB, which bounds the time. */
#define PAIRS_EACH 64
#define PAIRS_IN_ALL 8192

struct result {
    const hufar_entry *entry; /* NULL for no table */
    size_t order;             /* settles ties: no table, then by name */
    uint64_t size;
};

struct contest {
    struct result *results;
    size_t count;
    struct sample sample;
    hufar_options *options;
    void *output;
    size_t output_capacity;
};

static bool prepare(struct contest *contest, const hufar_entry *list)
{
    size_t count = 1;
    for (const hufar_entry *entry = list; entry; entry = hufar_entry_next(entry))
        count += hufar_entry_is_current(entry);
    const size_t pairs = PAIRS_IN_ALL / count + 1;
    const bool have_sample = sample_init(&contest->sample, pairs < PAIRS_EACH ? pairs : PAIRS_EACH);
    contest->results = calloc(count, sizeof *contest->results);
    contest->options = hufar_options_new();
    contest->output_capacity = hufar_compress_bound(contest->sample.capacity);
    contest->output = malloc(contest->output_capacity);
    if (!have_sample || !contest->results || !contest->options || !contest->output) {
        cli_memory_error();
        return false;
    }

    hufar_options_set_huffman_only(contest->options, false); /* as huf and huftar compress */
    contest->count = 1;
    for (const hufar_entry *entry = list; entry; entry = hufar_entry_next(entry)) {
        if (!hufar_entry_is_current(entry))
            continue;
        contest->results[contest->count] = (struct result){.entry = entry, .order = contest->count};
        contest->count++;
    }
    return true;
}

static bool measure(const struct request *request, struct contest *contest, struct result *result)
{
    hufar_table *table = NULL;
    if (result->entry &&
        !catalog_ok(request,
                    hufar_catalog_find(request->catalog,
                                       id_text(hufar_entry_table_id(result->entry)).text, &table)))
        return false;
    hufar_options_set_table(contest->options, table);
    hufar_table_free(table);

    const struct sample *sample = &contest->sample;
    size_t size = 0;
    const hufar_status status = hufar_compress(contest->output, contest->output_capacity, &size,
                                               sample->data, sample->size, contest->options);
    if (status != HUFAR_OK)
        return cli_error("cannot compress: %s", hufar_status_string(status));
    result->size = (uint64_t)((double)sample->input_size / (double)sample->size * (double)size);
    return true;
}

static int smallest_first(const void *first, const void *second)
{
    const struct result *a = first;
    const struct result *b = second;
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

static bool rank(const struct request *request, struct contest *contest)
{
    bool ok = true;
    cli_progress_begin("trying tables", 0);
    for (size_t i = 0; ok && i < contest->count; i++) {
        ok = measure(request, contest, &contest->results[i]);
        cli_progress_steps(NULL, i + 1, contest->count);
    }
    cli_progress_end();
    qsort(contest->results, contest->count, sizeof *contest->results, smallest_first);
    return ok;
}

static void print_json(const struct contest *contest)
{
    struct json json = {.out = stdout};
    json_begin_object(&json, NULL);
    json_integer(&json, "input_size", contest->sample.input_size);
    json_integer(&json, "sample_size", contest->sample.size);
    json_begin_array(&json, "ranking");
    for (size_t i = 0; i < contest->count; i++) {
        const hufar_entry *entry = contest->results[i].entry;
        json_begin_object(&json, NULL);
        json_string(&json, "name", entry ? hufar_entry_name(entry) : NULL);
        json_string(&json, "id", entry ? id_text(hufar_entry_table_id(entry)).text : NULL);
        json_integer(&json, "size", contest->results[i].size);
        json_end_object(&json);
    }
    json_end_array(&json);
    json_end_object(&json);
}

static void print_text(const struct contest *contest)
{
    const struct sample *sample = &contest->sample;
    printf("%14s  %8s  %-16s  %s\n", "BYTES", "OF INPUT", "ID", "NAME");
    for (size_t i = 0; i < contest->count; i++) {
        const struct result *result = &contest->results[i];
        printf("%14" PRIu64 "  %7.1f%%  %-16s  ", result->size,
               (double)result->size / (double)sample->input_size * 100,
               result->entry ? id_text(hufar_entry_table_id(result->entry)).text : "-");
        cli_print_escaped(stdout, result->entry ? hufar_entry_name(result->entry) : "(no table)");
        putchar('\n');
    }
    if (sample->size < sample->input_size)
        printf("Estimated from %s of the %s.\n", cli_format_size(sample->size).text,
               cli_format_size(sample->input_size).text);
}

static int run_suggest(const struct request *request)
{
    hufar_entry *list = NULL;
    struct contest contest = {0};
    const bool ok = catalog_ok(request, hufar_catalog_list(request->catalog, NULL, &list)) &&
                    prepare(&contest, list) &&
                    scan_paths(request, request->operands, sample_add, &contest.sample) &&
                    rank(request, &contest);
    if (ok && has_option(request, OPTION_JSON))
        print_json(&contest);
    else if (ok)
        print_text(&contest);

    free(contest.output);
    hufar_options_free(contest.options);
    free(contest.results);
    free(contest.sample.data);
    hufar_entry_free(list);
    return cli_exit_status(ok);
}

const struct command suggest_command = {
    .word = "suggest",
    .run = run_suggest,
    .options = OPTION_ARCHIVES | OPTION_JSON | OPTION_PROGRESS | OPTION_NO_PROGRESS,
    .operands_min = 1,
    .operands_max = INT_MAX,
    .usage = "suggest [OPTION]... PATH...",
    .help = "Rank the tables, and no table at all, by the size they would give this data\n"
            "as one stream. A PATH is a file, a directory, or - for standard input.\n"
            "\n"
            "  --archives     read the members of archives and compressed files\n"
            "  --json         report as JSON\n"
            "  --progress, --no-progress\n"
            "                 always, or never, show the progress line\n",
};
