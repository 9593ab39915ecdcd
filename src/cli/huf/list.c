#include "cli/huf/list.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/common/text.h"
#include "cli/huf/names.h"

enum { CODINGS_MAX = 16, TABLES_MAX = 64 };

struct coding_use {
    const char *name;
    uint64_t blocks;
    uint64_t compressed;
    uint64_t original;
};

struct table_use {
    uint64_t id;
    bool embedded;
};

struct summary {
    uint64_t original;
    uint64_t streams;
    struct coding_use codings[CODINGS_MAX];
    size_t coding_count;
    struct table_use tables[TABLES_MAX];
    size_t table_count;
    bool has_more_tables;
};

double percent_saved(uint64_t compressed, uint64_t original)
{
    return original > 0 ? 100 - 100 * (double)compressed / (double)original : 0;
}

static void count_coding(struct summary *summary, const hufar_block *block)
{
    const char *name = hufar_block_coding(block);
    size_t i = 0;
    while (i < summary->coding_count && strcmp(summary->codings[i].name, name) != 0)
        i++;
    if (i == CODINGS_MAX)
        return;
    if (i == summary->coding_count)
        summary->codings[summary->coding_count++].name = name;
    summary->codings[i].blocks++;
    summary->codings[i].compressed += hufar_block_compressed_size(block);
    summary->codings[i].original += hufar_block_original_size(block);
}

static void count_stream(struct summary *summary, const hufar_block *block)
{
    const struct table_use use = {hufar_block_table_id(block),
                                  hufar_block_embedded_table(block) != NULL};
    summary->streams++;
    if (use.id == 0)
        return;
    for (size_t i = 0; i < summary->table_count; i++)
        if (summary->tables[i].id == use.id && summary->tables[i].embedded == use.embedded)
            return;
    if (summary->table_count < TABLES_MAX)
        summary->tables[summary->table_count++] = use;
    else
        summary->has_more_tables = true;
}

static bool summarize(struct summary *summary, hufar_decoder *decoder, struct input *input)
{
    const hufar_block *block;

    start_decoder(decoder, input);
    while (hufar_decoder_next_block(decoder, &block) == HUFAR_OK) {
        if (!block)
            return true;
        if (hufar_block_starts_stream(block))
            count_stream(summary, block);
        count_coding(summary, block);
        summary->original += hufar_block_original_size(block);
    }
    return cli_error("%s: %s", input->name, hufar_decoder_error(decoder));
}

static void print_sizes(uint64_t compressed, uint64_t original)
{
    printf("%19" PRIu64 " %19" PRIu64 " %5.1f%% ", compressed, original,
           percent_saved(compressed, original));
}

static void print_details(const struct summary *summary)
{
    for (size_t i = 0; i < summary->coding_count; i++) {
        const struct coding_use *use = &summary->codings[i];
        print_sizes(use->compressed, use->original);
        printf("  %s (%" PRIu64 " block%s)\n", use->name, use->blocks, use->blocks == 1 ? "" : "s");
    }
    printf("%19s %" PRIu64 "\n", "streams:", summary->streams);
    for (size_t i = 0; i < summary->table_count; i++)
        printf("%19s %016" PRIx64 " (%s)\n", "table:", summary->tables[i].id,
               summary->tables[i].embedded ? "embedded" : "by reference");
    if (summary->table_count == 0 || summary->has_more_tables)
        printf("%19s %s\n", "table:", summary->has_more_tables ? "and more" : "none");
}

bool list_input(struct listing *listing, const struct coder *coder, struct input *input)
{
    const struct settings *settings = coder->settings;
    struct summary summary = {0};

    if (!summarize(&summary, coder->decoder, input))
        return false;
    const char *path = input->path ? input->path : "stdout";
    char *name = strndup(path, stem_length(path, settings->suffix));
    if (!name)
        return cli_memory_error();

    cli_progress_clear();
    if (listing->files++ == 0 && settings->verbosity != VERBOSITY_QUIET)
        printf("%19s %19s %6s %s\n", "compressed", "uncompressed", "ratio", "uncompressed_name");
    print_sizes(input->source.position, summary.original);
    cli_print_escaped(stdout, name);
    putchar('\n');
    free(name);
    if (settings->verbosity == VERBOSITY_VERBOSE)
        print_details(&summary);
    listing->compressed += input->source.position;
    listing->original += summary.original;
    return true;
}

void finish_listing(const struct listing *listing, const struct settings *settings)
{
    if (listing->files < 2 || settings->verbosity == VERBOSITY_QUIET)
        return;
    print_sizes(listing->compressed, listing->original);
    puts("(totals)");
}
