/* Lists of versions. They are copies, so that no lock is held while the caller prints. */
#include "catalog/catalog.h"
#include "catalog/names.h"
#include "catalog/schema.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct hufar_entry {
    hufar_entry *next;
    uint64_t version;
    uint64_t table_id;
    uint64_t bytes_seen;
    size_t phrase_count;
    double expected_bits;
    bool is_current;
    bool is_retired;
    char created[sizeof "2030-01-31T23:59:59Z"];
    char name[];
};

enum { NAME, NUMBER, TABLE_ID, BYTES_SEEN, PHRASES, EXPECTED_BITS, CREATED, IS_RETIRED, IS_NEWEST };

#define SELECT_ENTRIES(condition)                                                                  \
    "SELECT name, number, table_id, bytes_seen, phrases, expected_bits, created,"                  \
    " retired IS NOT NULL, " HFR_SQL_IS_NEWEST                                                     \
    " FROM corpora JOIN versions USING (corpus) JOIN tables USING (table_id)"                      \
    " WHERE " condition " ORDER BY name, corpus, number"

static hufar_entry *read_entry(struct hfr_transaction *transaction, sqlite3_stmt *row)
{
    const char *name = hfr_column_text(transaction, row, NAME);
    const size_t name_size = strlen(name) + 1;
    hufar_entry *entry = calloc(1, sizeof *entry + name_size);
    if (!entry) {
        hfr_fail_memory(transaction->error);
        return NULL;
    }
    memcpy(entry->name, name, name_size);
    entry->version = (uint64_t)sqlite3_column_int64(row, NUMBER);
    entry->table_id = hfr_column_id(transaction, row, TABLE_ID);
    entry->bytes_seen = (uint64_t)sqlite3_column_int64(row, BYTES_SEEN);
    entry->phrase_count = (size_t)sqlite3_column_int64(row, PHRASES);
    entry->expected_bits = sqlite3_column_double(row, EXPECTED_BITS);
    entry->is_retired = sqlite3_column_int(row, IS_RETIRED) != 0;
    entry->is_current = !entry->is_retired && sqlite3_column_int(row, IS_NEWEST) != 0;
    snprintf(entry->created, sizeof entry->created, "%s",
             hfr_column_text(transaction, row, CREATED));
    return entry;
}

hufar_status hufar_catalog_list(hufar_catalog *catalog, const char *name_or_id, hufar_entry **list)
{
    struct hfr_transaction transaction = hfr_catalog_begin(catalog, HFR_READ);
    struct hfr_id_text id;
    sqlite3_stmt *query = NULL;
    if (!name_or_id) {
        query = hfr_prepare(&transaction, SELECT_ENTRIES("true"), NULL, NULL);
    } else if (!hfr_is_identity(name_or_id) && hfr_newest_version(&transaction, name_or_id) != 0) {
        query = hfr_prepare(&transaction, SELECT_ENTRIES("name = ?1 AND retired IS NULL"),
                            name_or_id, NULL);
    } else {
        id = hfr_id_text(hfr_resolve(&transaction, name_or_id));
        query = hfr_prepare(&transaction, SELECT_ENTRIES("table_id = ?1"), id.digits, NULL);
    }

    *list = NULL;
    for (hufar_entry **link = list; hfr_next_row(&transaction, query); link = &(*link)->next) {
        *link = read_entry(&transaction, query);
        if (!*link)
            break;
    }
    sqlite3_finalize(query);

    const hufar_status status = hfr_end(&transaction);
    if (status != HUFAR_OK) {
        hufar_entry_free(*list);
        *list = NULL;
    }
    return status;
}

void hufar_entry_free(hufar_entry *list)
{
    while (list) {
        hufar_entry *next = list->next;
        free(list);
        list = next;
    }
}

const hufar_entry *hufar_entry_next(const hufar_entry *entry)
{
    return entry->next;
}

const char *hufar_entry_name(const hufar_entry *entry)
{
    return entry->name;
}

uint64_t hufar_entry_version(const hufar_entry *entry)
{
    return entry->version;
}

bool hufar_entry_is_current(const hufar_entry *entry)
{
    return entry->is_current;
}

bool hufar_entry_is_retired(const hufar_entry *entry)
{
    return entry->is_retired;
}

const char *hufar_entry_created(const hufar_entry *entry)
{
    return entry->created;
}

uint64_t hufar_entry_table_id(const hufar_entry *entry)
{
    return entry->table_id;
}

uint64_t hufar_entry_bytes_seen(const hufar_entry *entry)
{
    return entry->bytes_seen;
}

size_t hufar_entry_phrase_count(const hufar_entry *entry)
{
    return entry->phrase_count;
}

double hufar_entry_expected_bits(const hufar_entry *entry)
{
    return entry->expected_bits;
}
