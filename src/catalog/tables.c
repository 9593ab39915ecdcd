#include "catalog/tables.h"

#include "catalog/names.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define SELECT_FILE "SELECT file FROM contents WHERE table_id = ?1"

/* The values of a table's rows. */
struct columns {
    const hufar_table *table;
    struct hfr_id_text id;
    char byte_counts[256 * sizeof "9223372036854775807" + sizeof "]"];
    uint64_t bytes_seen;
    uint8_t code_lengths[256];
};

static void derive_columns(struct columns *columns, const hufar_table *table)
{
    *columns = (struct columns){.table = table, .id = hfr_id_text(hufar_table_id(table))};
    char *end = columns->byte_counts;
    for (unsigned byte = 0; byte < 256; byte++) {
        uint32_t word = 0;
        const uint64_t count = hufar_table_byte_count(table, (uint8_t)byte);
        end += sprintf(end, "%c%" PRIu64, byte == 0 ? '[' : ',', count);
        columns->bytes_seen += count;
        columns->code_lengths[byte] = (uint8_t)hufar_table_byte_code(table, (uint8_t)byte, &word);
    }
    memcpy(end, "]", sizeof "]");
}

/* Runs `sql` with ?1 table_id, ?2 byte_counts, ?3 file, ?4 bytes_seen, ?5 phrases,
 * ?6 expected_bits and ?7 code_lengths, of which it uses either the first three alone, or some up
 * to ?7. */
static bool execute_with(struct hfr_transaction *transaction, const char *sql,
                         const struct columns *columns)
{
    const hufar_table *table = columns->table;
    sqlite3_stmt *statement =
        hfr_prepare(transaction, sql, columns->id.digits, columns->byte_counts);
    if (!statement)
        return false;
    hfr_expect_ok(transaction, sqlite3_bind_blob64(statement, 3, hufar_table_file_data(table),
                                                   hufar_table_file_size(table), SQLITE_STATIC));
    if (sqlite3_bind_parameter_count(statement) > 3) {
        const int64_t phrases = (int64_t)hufar_table_phrase_count(table);
        const double bits = hufar_table_expected_bits(table);
        hfr_expect_ok(transaction, sqlite3_bind_int64(statement, 4, (int64_t)columns->bytes_seen));
        hfr_expect_ok(transaction, sqlite3_bind_int64(statement, 5, phrases));
        hfr_expect_ok(transaction, sqlite3_bind_double(statement, 6, bits));
        hfr_expect_ok(transaction,
                      sqlite3_bind_blob(statement, 7, columns->code_lengths, 256, SQLITE_STATIC));
    }
    return hfr_run(transaction, statement);
}

static void fail_damaged(struct hfr_transaction *transaction, uint64_t id, const char *cause)
{
    hfr_fail(transaction->error, HUFAR_ERROR_DAMAGED,
             "table %016" PRIx64 " in catalog %s is damaged: %s;"
             " \"huftab import FILE\" repairs it from a good copy",
             id, transaction->path, cause);
}

/* Gives NULL and a *cause if the file in `row` is not the table `id`. */
static hufar_table *load_file(struct hfr_transaction *transaction, sqlite3_stmt *row, uint64_t id,
                              const char **cause)
{
    size_t size = 0;
    const void *file = hfr_column_blob(transaction, row, 0, &size);
    hufar_table *table = NULL;
    const hufar_status status = hufar_table_load(&table, file, size, cause);
    if (status == HUFAR_ERROR_MEMORY)
        hfr_fail_memory(transaction->error);
    if (status == HUFAR_OK && hufar_table_id(table) != id) {
        *cause = "a different table is stored under its identity";
        hufar_table_free(table);
        return NULL;
    }
    return table;
}

hufar_table *hfr_read_table(struct hfr_transaction *transaction, uint64_t id)
{
    const struct hfr_id_text text = hfr_id_text(id);
    sqlite3_stmt *query = hfr_prepare(transaction, SELECT_FILE, text.digits, NULL);
    hufar_table *table = NULL;
    if (hfr_next_row(transaction, query)) {
        const char *cause = "";
        table = load_file(transaction, query, id, &cause);
        if (!table)
            fail_damaged(transaction, id, cause);
    } else {
        hfr_fail(transaction->error, HUFAR_ERROR_NO_TABLE,
                 "table %s is not in catalog %s; run \"huftab export %s -o FILE\" where it was"
                 " made, then \"huftab import FILE\" for this catalog",
                 text.digits, *transaction->path ? transaction->path : "(no home directory)",
                 text.digits);
    }
    sqlite3_finalize(query);
    return table;
}

hufar_status hfr_end_with_table(struct hfr_transaction *transaction, uint64_t id,
                                hufar_table **table)
{
    *table = hfr_read_table(transaction, id);
    const hufar_status status = hfr_end(transaction);
    if (status != HUFAR_OK) {
        hufar_table_free(*table);
        *table = NULL;
    }
    return status;
}

/* Two valid tables can share a 64-bit hash: hardly by chance, but one can be crafted to. */
static void refuse_collision(struct hfr_transaction *transaction, const struct columns *columns)
{
    sqlite3_stmt *query = hfr_prepare(transaction, SELECT_FILE, columns->id.digits, NULL);
    const char *cause = NULL;
    hufar_table *stored = NULL;
    if (hfr_next_row(transaction, query))
        stored = load_file(transaction, query, hufar_table_id(columns->table), &cause);
    sqlite3_finalize(query);

    if (stored && execute_with(transaction, SELECT_FILE " AND file != ?3", columns))
        hfr_fail(transaction->error, HUFAR_ERROR_EXISTS,
                 "catalog %s holds a different table with the identity %s", transaction->path,
                 columns->id.digits);
    hufar_table_free(stored);
}

void hfr_write_table(struct hfr_transaction *transaction, const hufar_table *table)
{
    struct columns columns;
    derive_columns(&columns, table);
    refuse_collision(transaction, &columns);
    execute_with(transaction,
                 "INSERT INTO tables VALUES (?1, ?4, ?5, ?6, ?7) ON CONFLICT DO UPDATE"
                 " SET bytes_seen = ?4, phrases = ?5, expected_bits = ?6, code_lengths = ?7",
                 &columns);
    execute_with(transaction,
                 "INSERT INTO contents VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE"
                 " SET byte_counts = ?2, file = ?3",
                 &columns);
}

void hfr_verify_table(struct hfr_transaction *transaction, const hufar_table *table)
{
    struct columns columns;
    derive_columns(&columns, table);
    if (!execute_with(transaction,
                      "SELECT 1 FROM tables JOIN contents USING (table_id) WHERE table_id = ?1"
                      " AND byte_counts = ?2 AND bytes_seen = ?4 AND phrases = ?5"
                      " AND abs(expected_bits - ?6) < 0.001 AND code_lengths = ?7",
                      &columns))
        fail_damaged(transaction, hufar_table_id(table), "its figures disagree with its file");
}
