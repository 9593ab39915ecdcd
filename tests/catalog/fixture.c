#include "catalog/fixture.h"

#include <inttypes.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int enter_catalog(void **state)
{
    const int result = enter_scratch(state);
    *state = hufar_catalog_new(NULL);
    return *state ? result : -1;
}

int leave_catalog(void **state)
{
    hufar_catalog_free(*state);
    return leave_scratch(state);
}

hufar_trainer *trainer_of(const void *data, size_t size, bool phrases)
{
    hufar_trainer *trainer = hufar_trainer_new();
    assert_non_null(trainer);
    hufar_trainer_set_phrases(trainer, phrases);
    assert_ok(hufar_trainer_add(trainer, data, size));
    return trainer;
}

static hufar_table *build(hufar_trainer *trainer)
{
    hufar_table *table = NULL;
    assert_ok(hufar_trainer_build(trainer, NULL, &table));
    hufar_trainer_free(trainer);
    return table;
}

hufar_table *table_of(const char *text)
{
    return build(trainer_of(text, strlen(text), false));
}

static uint64_t store(hufar_catalog *catalog, const char *name, hufar_table *table)
{
    const uint64_t id = hufar_table_id(table);
    if (hufar_catalog_store(catalog, name, table) != HUFAR_OK)
        fail_msg("%s", hufar_catalog_error(catalog));
    hufar_table_free(table);
    return id;
}

uint64_t store_text(hufar_catalog *catalog, const char *name, const char *text)
{
    return store(catalog, name, table_of(text));
}

uint64_t store_data(hufar_catalog *catalog, const char *name, enum data_kind kind, bool phrases)
{
    uint8_t *data = make_data(64 * KIB, kind, 1);
    hufar_table *table = build(trainer_of(data, 64 * KIB, phrases));
    free(data);
    return store(catalog, name, table);
}

uint64_t id_of(hufar_catalog *catalog, const char *name_or_id)
{
    hufar_table *table = NULL;
    const hufar_status status = hufar_catalog_find(catalog, name_or_id, &table);
    if (status == HUFAR_ERROR_NO_TABLE)
        return 0;
    if (status != HUFAR_OK)
        fail_msg("%s", hufar_catalog_error(catalog));
    const uint64_t id = hufar_table_id(table);
    hufar_table_free(table);
    return id;
}

const char *hex(uint64_t id)
{
    static char text[17];
    snprintf(text, sizeof text, "%016" PRIx64, id);
    return text;
}

static int append_row(void *rows, int count, char **values, char **names)
{
    (void)names;
    if (sqlite3_str_length(rows) > 0)
        sqlite3_str_appendall(rows, "\n");
    for (int i = 0; i < count; i++)
        sqlite3_str_appendf(rows, "%s%s", i > 0 ? "|" : "", values[i] ? values[i] : "NULL");
    return 0;
}

const char *sql(const char *path, const char *format, ...)
{
    static char result[4096];
    va_list arguments;
    va_start(arguments, format);
    char *statements = sqlite3_vmprintf(format, arguments);
    va_end(arguments);

    sqlite3 *db = NULL;
    sqlite3_str *rows = sqlite3_str_new(NULL);
    assert_int_equal(sqlite3_open(path, &db), SQLITE_OK);
    if (sqlite3_exec(db, statements, append_row, rows, NULL) != SQLITE_OK)
        fail_msg("%s, in: %.900s", sqlite3_errmsg(db), statements);
    char *text = sqlite3_str_finish(rows);
    snprintf(result, sizeof result, "%s", text ? text : "");
    sqlite3_free(text);
    sqlite3_free(statements);
    sqlite3_close(db);
    return result;
}

const char *json_value(const char *path)
{
    return sql(":memory:", "SELECT json_extract(%Q, %Q)", run_stdout(), path);
}
