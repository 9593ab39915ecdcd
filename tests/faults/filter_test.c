/* Each allocation, read, write and close behind the filter fails in turn. */
#include "faults/sweep.h"
#include "filter/harness.h"

#include <stdio.h>

static uint8_t member[300 * KIB];

struct job {
    int (*work)(struct hufar_filter *filter, const char *format);
    const char *format;
    const char *options;
};

/* These heed only the result of closing, which must tell of any failure before. */
static int create(struct hufar_filter *filter, const char *format)
{
    struct archive *archive = new_writer(format, NULL);
    if (hufar_write_open_filename(filter, archive, "archive") == ARCHIVE_OK) {
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, "only");
        archive_entry_set_mode(entry, AE_IFREG | 0644);
        archive_entry_set_size(entry, sizeof member);
        if (archive_write_header(archive, entry) == ARCHIVE_OK)
            archive_write_data(archive, member, sizeof member);
        archive_entry_free(entry);
    }
    const int result = hufar_filter_close(filter);
    archive_write_free(archive);
    return result;
}

static int read_with(struct hufar_filter *filter, bool skips)
{
    struct archive *archive = new_reader();
    int count = 0;
    int end = hufar_read_open_filename(filter, archive, "archive");
    if (end == ARCHIVE_OK)
        end = skips ? list_entries(archive, &count) : read_entries(archive);
    const int result = hufar_filter_close(filter);
    archive_read_free(archive);
    assert_true(result != ARCHIVE_OK || end == ARCHIVE_EOF);
    return result;
}

static int extract(struct hufar_filter *filter, const char *format)
{
    (void)format;
    return read_with(filter, false);
}

static int list(struct hufar_filter *filter, const char *format)
{
    (void)format;
    return read_with(filter, true);
}

static void attempt(void *context, unsigned call, struct outcome *outcome)
{
    const struct job *job = context;
    inject_begin(call);
    struct hufar_filter *filter = hufar_filter_new();
    outcome->succeeded = filter && hufar_filter_set_options(filter, job->options) == ARCHIVE_OK &&
                         job->work(filter, job->format) == ARCHIVE_OK;
    snprintf(outcome->message, sizeof outcome->message, "%s",
             filter ? hufar_filter_error_string(filter) : "no memory for a filter");
    hufar_filter_free(filter);
    outcome->injection = inject_end();

    if (outcome->succeeded)
        assert_runs("huftar --verify -f archive");
}

static void sweep_both_ways(const char *format, const char *options, unsigned harmless)
{
    sweep(attempt, &(struct job){create, format, options}, FAULT_MEMORY | FAULT_WRITE | FAULT_CLOSE,
          harmless);
    sweep(attempt, &(struct job){extract, format, options}, FAULT_MEMORY | FAULT_READ, harmless);
    sweep(attempt, &(struct job){list, format, options}, FAULT_MEMORY | FAULT_READ, harmless);
}

static void without_a_table(void **state)
{
    (void)state;
    sweep_both_ways("pax", "level=2", 0);
    sweep_both_ways("zip", "level=2", 0); /* which is read with seeks */
    sweep_both_ways("pax", "huffman-only", 0);
}

/* SQLite only reads the catalog here, and ignores how its close ends. */
static void with_a_table(void **state)
{
    (void)state;
    write_file("text", member, 32 * KIB);
    assert_runs("huftab train text text && huftab export text -o table");
    sweep_both_ways("pax", "table-file=table,embed-table", 0);
    sweep_both_ways("pax", "table=text", FAULT_CLOSE);
}

static void interrupted_calls_are_made_again(void **state)
{
    inject_interrupts(true);
    write_sample("sample", "pax", NULL);
    expect_sample_in_file(*state, "sample");
    inject_interrupts(false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(without_a_table),
        scratch_test(with_a_table),
        filter_test(interrupted_calls_are_made_again),
    };
    fill_data(member, sizeof member, DATA_TEXT, 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
