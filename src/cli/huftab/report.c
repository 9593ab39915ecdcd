#include "cli/huftab/report.h"

#include <string.h>

#include "cli/common/message.h"
#include "cli/common/text.h"

struct id_text id_text(uint64_t id)
{
    struct id_text digits;
    snprintf(digits.text, sizeof digits.text, "%016" PRIx64, id);
    return digits;
}

static const char *state_of(const hufar_entry *entry)
{
    if (hufar_entry_is_retired(entry))
        return "retired";
    return hufar_entry_is_current(entry) ? "current" : "older";
}

void json_entry_fields(struct json *json, const hufar_entry *entry)
{
    json_string(json, "name", hufar_entry_name(entry));
    json_integer(json, "version", hufar_entry_version(entry));
    json_string(json, "id", id_text(hufar_entry_table_id(entry)).text);
    json_string(json, "state", state_of(entry));
    json_string(json, "created", hufar_entry_created(entry));
    json_integer(json, "bytes_seen", hufar_entry_bytes_seen(entry));
    json_integer(json, "phrase_count", hufar_entry_phrase_count(entry));
    json_real(json, "expected_bits", hufar_entry_expected_bits(entry));
}

void json_entries(struct json *json, const char *key, const hufar_entry *list, bool all)
{
    json_begin_array(json, key);
    for (const hufar_entry *entry = list; entry; entry = hufar_entry_next(entry)) {
        if (!all && !hufar_entry_is_current(entry))
            continue;
        json_begin_object(json, NULL);
        json_entry_fields(json, entry);
        json_end_object(json);
    }
    json_end_array(json);
}

/* The name comes last, where its width does not matter. */
void print_entries(const hufar_entry *list, bool all)
{
    printf("%-16s  %7s  %-10s  %10s  %7s  %6s  %s\n", "ID", "VERSION", "CREATED", "SEEN", "PHRASES",
           "EXPECT", "NAME");
    for (const hufar_entry *entry = list; entry; entry = hufar_entry_next(entry)) {
        if (!all && !hufar_entry_is_current(entry))
            continue;
        char date[sizeof "2030-01-31"];
        snprintf(date, sizeof date, "%.10s", hufar_entry_created(entry));
        printf("%s  %7" PRIu64 "  ", id_text(hufar_entry_table_id(entry)).text,
               hufar_entry_version(entry));
        cli_print_escaped(stdout, date);
        printf("  %10s  %7zu  %5.1f%%  ", cli_format_size(hufar_entry_bytes_seen(entry)).text,
               hufar_entry_phrase_count(entry),
               percent_of_original(hufar_entry_expected_bits(entry)));
        cli_print_escaped(stdout, hufar_entry_name(entry));
        if (!hufar_entry_is_current(entry))
            printf(" (%s)", state_of(entry));
        putchar('\n');
    }
}

static void print_stored(const hufar_entry *entry)
{
    const double bits = hufar_entry_expected_bits(entry);
    cli_print_escaped(stdout, hufar_entry_name(entry));
    printf(": version %" PRIu64 ", identity %s%s\n", hufar_entry_version(entry),
           id_text(hufar_entry_table_id(entry)).text,
           hufar_entry_is_retired(entry) ? " (retired)" : "");
    printf("  %s seen, ", cli_format_size(hufar_entry_bytes_seen(entry)).text);
    if (hufar_entry_phrase_count(entry) > 0)
        printf("%zu phrases", hufar_entry_phrase_count(entry));
    else
        printf("bytes only");
    printf("; expect %.1f%% of the original size (%.2f bits a byte)\n", percent_of_original(bits),
           bits);
    puts("  That is from the table alone, on plain files; \"huftab suggest\" gives real sizes.");
}

bool report_stored(const struct request *request, const char *name, const hufar_table *table)
{
    const struct id_text id = id_text(hufar_table_id(table));
    hufar_entry *list = NULL;
    if (!catalog_ok(request, hufar_catalog_list(request->catalog, id.text, &list)) || !list)
        return cli_error("table %s was stored, but cannot be listed", id.text);

    /* By identity, as another process may have added to the name since. */
    const hufar_entry *stored = list;
    for (const hufar_entry *entry = list; entry; entry = hufar_entry_next(entry)) {
        if (!hufar_entry_is_retired(entry) && (!name || strcmp(hufar_entry_name(entry), name) == 0))
            stored = entry;
    }
    if (has_option(request, OPTION_JSON)) {
        struct json json = {.out = stdout};
        json_begin_object(&json, NULL);
        json_entry_fields(&json, stored);
        json_end_object(&json);
    } else {
        print_stored(stored);
    }
    hufar_entry_free(list);
    return true;
}
