/* huftab suggest: ranks the tables by really compressing what huftar or huf would be given. */
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "cli/common/message.h"
#include "cli/common/progress.h"
#include "cli/common/text.h"
#include "cli/huftab/commands.h"
#include "cli/huftab/forecast.h"
#include "cli/huftab/report.h"
#include "cli/huftab/tar_stream.h"

enum program { HUFTAR, HUF, PROGRAM_COUNT };

struct result {
    const hufar_entry *entry;      /* NULL for no table */
    size_t order;                  /* settles ties: no table, then by name */
    uint64_t sizes[PROGRAM_COUNT]; /* 0 if the program would not take this input */
};

struct contest {
    struct result *results;
    size_t count;
    uint64_t input_size;
    uint64_t sample_size; /* the part of input_size that the tables were tried on */
};

/* The size by which a result is ranked. */
static uint64_t main_size(const struct result *result)
{
    return result->sizes[result->sizes[HUF] > 0 ? HUF : HUFTAR];
}

static bool prepare(struct contest *contest, const hufar_entry *list)
{
    size_t count = 1;
    for (const hufar_entry *entry = list; entry; entry = hufar_entry_next(entry))
        count += hufar_entry_is_current(entry);
    contest->results = calloc(count, sizeof *contest->results);
    if (!contest->results) {
        cli_memory_error();
        return false;
    }

    contest->count = 1;
    for (const hufar_entry *entry = list; entry; entry = hufar_entry_next(entry)) {
        if (!hufar_entry_is_current(entry))
            continue;
        contest->results[contest->count] = (struct result){.entry = entry, .order = contest->count};
        contest->count++;
    }
    return true;
}

static bool try_table(const struct request *request, struct forecast *forecast,
                      const hufar_entry *entry, uint64_t *size)
{
    hufar_table *table = NULL;
    if (entry &&
        !catalog_ok(request, hufar_catalog_find(request->catalog,
                                                id_text(hufar_entry_table_id(entry)).text, &table)))
        return false;
    const bool ok = forecast_size(forecast, table, size);
    hufar_table_free(table);
    return ok;
}

static bool try_tables(const struct request *request, struct contest *contest,
                       struct forecast *forecast, enum program program)
{
    bool ok = forecast_finish(forecast);
    cli_progress_begin("trying tables", 0);
    for (size_t i = 0; ok && i < contest->count; i++) {
        struct result *result = &contest->results[i];
        ok = try_table(request, forecast, result->entry, &result->sizes[program]);
        cli_progress_steps(NULL, i + 1, contest->count);
    }
    cli_progress_end();
    return ok;
}

/* Data that makes no member, such as standard input, is for huf instead. */
static bool measure_for_huftar(const struct request *request, struct contest *contest)
{
    struct forecast forecast;
    struct tar_stream tar = {0};
    const bool ok = forecast_open(&forecast, contest->count) &&
                    tar_stream_open(&tar, forecast_add, &forecast) &&
                    scan_paths_into_tar(request, request->operands, &tar) &&
                    tar_stream_finish(&tar) &&
                    try_tables(request, contest, &forecast, tar.members > 0 ? HUFTAR : HUF);
    if (ok) {
        const double share = (double)forecast.sample.size / (double)forecast.sample.input_size;
        contest->input_size = tar.data_size;
        contest->sample_size = (uint64_t)(share * (double)tar.data_size);
    }
    tar_stream_close(&tar);
    forecast_close(&forecast);
    return ok;
}

/* One plain file suits both programs, and can be read a second time. */
static bool measure_for_huf(const struct request *request, struct contest *contest)
{
    struct stat status;
    if (contest->results[0].sizes[HUF] > 0 || request->operands[1] ||
        has_option(request, OPTION_ARCHIVES) || stat(request->operands[0], &status) != 0 ||
        !S_ISREG(status.st_mode))
        return true;

    struct forecast forecast;
    const bool ok = forecast_open(&forecast, contest->count) &&
                    scan_paths(request, request->operands, forecast_add, &forecast) &&
                    try_tables(request, contest, &forecast, HUF);
    forecast_close(&forecast);
    return ok;
}

static int smallest_first(const void *first, const void *second)
{
    const struct result *a = first;
    const struct result *b = second;
    if (main_size(a) != main_size(b))
        return main_size(a) < main_size(b) ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

static void print_json(const struct contest *contest)
{
    struct json json = {.out = stdout};
    json_begin_object(&json, NULL);
    json_integer(&json, "input_size", contest->input_size);
    json_integer(&json, "sample_size", contest->sample_size);
    json_begin_array(&json, "ranking");
    for (size_t i = 0; i < contest->count; i++) {
        const struct result *result = &contest->results[i];
        const hufar_entry *entry = result->entry;
        json_begin_object(&json, NULL);
        json_string(&json, "name", entry ? hufar_entry_name(entry) : NULL);
        json_string(&json, "id", entry ? id_text(hufar_entry_table_id(entry)).text : NULL);
        json_integer(&json, "size", main_size(result));
        if (result->sizes[HUFTAR] > 0)
            json_integer(&json, "huftar_size", result->sizes[HUFTAR]);
        json_end_object(&json);
    }
    json_end_array(&json);
    json_end_object(&json);
}

static void print_text(const struct contest *contest)
{
    static const char *const headings[PROGRAM_COUNT] = {"HUFTAR BYTES", "HUF BYTES"};
    for (int program = 0; program < PROGRAM_COUNT; program++)
        if (contest->results[0].sizes[program] > 0)
            printf("%14s  ", headings[program]);
    printf("%8s  %-16s  %s\n", "OF INPUT", "ID", "NAME");

    for (size_t i = 0; i < contest->count; i++) {
        const struct result *result = &contest->results[i];
        for (int program = 0; program < PROGRAM_COUNT; program++)
            if (result->sizes[program] > 0)
                printf("%14" PRIu64 "  ", result->sizes[program]);
        printf("%7.1f%%  %-16s  ", (double)main_size(result) / (double)contest->input_size * 100,
               result->entry ? id_text(hufar_entry_table_id(result->entry)).text : "-");
        cli_print_escaped(stdout, result->entry ? hufar_entry_name(result->entry) : "(no table)");
        putchar('\n');
    }
    if (contest->count > 1 && contest->sample_size < contest->input_size)
        printf("Sizes with a table are estimated from %s of the %s.\n",
               cli_format_size(contest->sample_size).text,
               cli_format_size(contest->input_size).text);
}

static int run_suggest(const struct request *request)
{
    hufar_entry *list = NULL;
    struct contest contest = {0};
    const bool ok = catalog_ok(request, hufar_catalog_list(request->catalog, NULL, &list)) &&
                    prepare(&contest, list) && measure_for_huftar(request, &contest) &&
                    measure_for_huf(request, &contest);
    if (ok) {
        qsort(contest.results, contest.count, sizeof *contest.results, smallest_first);
        if (has_option(request, OPTION_JSON))
            print_json(&contest);
        else
            print_text(&contest);
    }
    free(contest.results);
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
    .help = "Rank the tables, and no table at all, by the size that huftar would write, or\n"
            "huf for one file. A PATH is a file, a directory, or - for standard input.\n"
            "\n"
            "  --archives     read the members of archives and compressed files\n"
            "  --json         report as JSON\n"
            "  --progress, --no-progress\n"
            "                 always, or never, show the progress line\n",
};
