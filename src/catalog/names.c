#include "catalog/names.h"

#include "catalog/database.h"

#include <hufar_catalog.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Long enough that a mistyped name is not taken for the start of an identity. */
#define PREFIX_DIGITS_MIN 8

struct hfr_id_text hfr_id_text(uint64_t id)
{
    struct hfr_id_text text;
    snprintf(text.digits, sizeof text.digits, "%016" PRIx64, id);
    return text;
}

static bool is_hexadecimal(const char *text, size_t digits_min)
{
    const size_t digits = strspn(text, "0123456789abcdefABCDEF");
    return text[digits] == '\0' && digits >= digits_min && digits <= HFR_ID_DIGITS;
}

bool hfr_is_identity(const char *text)
{
    return is_hexadecimal(text, HFR_ID_DIGITS);
}

uint64_t hfr_column_id(struct hfr_transaction *transaction, sqlite3_stmt *row, int column)
{
    const char *text = hfr_column_text(transaction, row, column);
    const uint64_t id = hfr_is_identity(text) ? strtoull(text, NULL, 16) : 0;
    if (id == 0)
        hfr_database_fail_damaged(transaction->path, "an identity is malformed",
                                  transaction->error);
    return id;
}

hufar_status hfr_check_name(const char *name, struct hfr_error *error)
{
    if (*name == '\0')
        return hfr_fail(error, HUFAR_ERROR_ARGUMENT, "a table's name cannot be empty");
    if (strlen(name) > HUFAR_NAME_MAX)
        return hfr_fail(error, HUFAR_ERROR_LIMIT, "a table's name cannot be longer than %d bytes",
                        HUFAR_NAME_MAX);
    if (strcmp(name, "auto") == 0)
        return hfr_fail(error, HUFAR_ERROR_ARGUMENT,
                        "\"auto\" cannot be a name: it asks for a table to be picked");
    if (hfr_is_identity(name))
        return hfr_fail(error, HUFAR_ERROR_ARGUMENT,
                        "\"%s\" cannot be a name: %d hexadecimal digits are an identity", name,
                        HFR_ID_DIGITS);
    return HUFAR_OK;
}

uint64_t hfr_newest_version(struct hfr_transaction *transaction, const char *name)
{
    sqlite3_stmt *query = hfr_prepare(transaction,
                                      "SELECT table_id FROM corpora JOIN versions USING (corpus)"
                                      " WHERE name = ?1 AND retired IS NULL"
                                      " ORDER BY number DESC LIMIT 1",
                                      name, NULL);
    const uint64_t id = hfr_next_row(transaction, query) ? hfr_column_id(transaction, query, 0) : 0;
    sqlite3_finalize(query);
    return id;
}

static void fail_unknown(struct hfr_transaction *transaction, const char *name_or_id)
{
    hfr_fail(transaction->error, HUFAR_ERROR_NO_TABLE, "no table \"%.*s\" in catalog %s; %s",
             HUFAR_NAME_MAX, name_or_id, transaction->path,
             transaction->db ? "\"huftab list\" shows what it holds"
                             : "\"huftab train\" or \"huftab import\" creates that catalog");
}

static uint64_t complete_identity(struct hfr_transaction *transaction, const char *prefix)
{
    sqlite3_stmt *query =
        hfr_prepare(transaction,
                    "SELECT table_id FROM tables"
                    " WHERE table_id >= lower(?1) AND table_id < lower(?1) || 'g'",
                    prefix, NULL);
    const uint64_t id = hfr_next_row(transaction, query) ? hfr_column_id(transaction, query, 0) : 0;
    if (id != 0 && hfr_next_row(transaction, query))
        hfr_fail(transaction->error, HUFAR_ERROR_ARGUMENT,
                 "more than one identity in catalog %s begins with %s", transaction->path, prefix);
    sqlite3_finalize(query);
    return id;
}

uint64_t hfr_require_name(struct hfr_transaction *transaction, const char *name)
{
    const uint64_t id = hfr_newest_version(transaction, name);
    if (id != 0)
        return id;
    if (is_hexadecimal(name, PREFIX_DIGITS_MIN) && complete_identity(transaction, name) != 0)
        hfr_fail(transaction->error, HUFAR_ERROR_NO_TABLE,
                 "%s is an identity in catalog %s, where a name is needed;"
                 " \"huftab show %s\" gives its names",
                 name, transaction->path, name);
    fail_unknown(transaction, name);
    return 0;
}

uint64_t hfr_resolve(struct hfr_transaction *transaction, const char *name_or_id)
{
    uint64_t id = hfr_is_identity(name_or_id) ? 0 : hfr_newest_version(transaction, name_or_id);
    if (id == 0 && is_hexadecimal(name_or_id, PREFIX_DIGITS_MIN))
        id = complete_identity(transaction, name_or_id);
    if (id == 0)
        fail_unknown(transaction, name_or_id);
    return hfr_failed(transaction) ? 0 : id;
}
