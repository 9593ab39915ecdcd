/* The calls that write. Only hufar_catalog_purge() takes anything away. */
#include "catalog/catalog.h"
#include "catalog/names.h"
#include "catalog/schema.h"
#include "catalog/tables.h"

static hufar_status start_with_name(hufar_catalog *catalog, const char *name)
{
    hfr_error_clear(&catalog->error);
    return hfr_check_name(name, &catalog->error);
}

hufar_status hufar_catalog_check_name(hufar_catalog *catalog, const char *name)
{
    if (start_with_name(catalog, name) != HUFAR_OK)
        return catalog->error.status;
    struct hfr_transaction transaction = hfr_catalog_begin(catalog, HFR_READ);
    hfr_newest_version(&transaction, name);
    return hfr_end(&transaction);
}

static void append_version(struct hfr_transaction *transaction, const char *name, uint64_t id)
{
    const uint64_t newest = hfr_newest_version(transaction, name);
    if (newest == id)
        return;
    if (newest == 0)
        hfr_execute(transaction, "INSERT INTO corpora (name) VALUES (?1)", name, NULL);
    const struct hfr_id_text text = hfr_id_text(id);
    hfr_execute(transaction,
                "INSERT INTO versions SELECT corpus,"
                " (SELECT ifnull(max(number), 0) + 1 FROM versions WHERE corpus = corpora.corpus),"
                " ?2, " HFR_SQL_NOW " FROM corpora WHERE name = ?1 AND retired IS NULL",
                name, text.digits);
}

hufar_status hufar_catalog_store(hufar_catalog *catalog, const char *name, const hufar_table *table)
{
    if (name && start_with_name(catalog, name) != HUFAR_OK)
        return catalog->error.status;

    const uint64_t id = hufar_table_id(table);
    const struct hfr_id_text text = hfr_id_text(id);
    struct hfr_transaction transaction = hfr_catalog_begin(catalog, HFR_CREATE);
    hfr_write_table(&transaction, table);
    if (name)
        append_version(&transaction, name, id);
    else if (!hfr_execute(&transaction, "SELECT 1 FROM versions WHERE table_id = ?1", text.digits,
                          NULL))
        append_version(&transaction, text.digits, id);
    return hfr_end(&transaction);
}

/* Building takes seconds, so it runs with no lock held. Gives NULL on failure. */
static hufar_table *build_on_newest(hufar_catalog *catalog, const char *name,
                                    const hufar_trainer *trainer, uint64_t *base_id)
{
    hufar_table *base = NULL;
    struct hfr_transaction transaction = hfr_catalog_begin(catalog, HFR_READ);
    *base_id = hfr_require_name(&transaction, name);
    if (hfr_end_with_table(&transaction, *base_id, &base) != HUFAR_OK)
        return NULL;

    hufar_table *table = NULL;
    const hufar_status status = hufar_trainer_build(trainer, base, &table);
    hufar_table_free(base);
    if (status == HUFAR_OK)
        return table;
    hfr_fail(&catalog->error, status, "cannot add to \"%s\" in catalog %s: %s", name, catalog->path,
             hufar_status_string(status));
    return NULL;
}

static bool store_if_newest(hufar_catalog *catalog, const char *name, const hufar_table *table,
                            uint64_t base_id)
{
    struct hfr_transaction transaction = hfr_catalog_begin(catalog, HFR_WRITE);
    const bool is_newest = hfr_require_name(&transaction, name) == base_id;
    if (is_newest) {
        hfr_write_table(&transaction, table);
        append_version(&transaction, name, hufar_table_id(table));
    }
    return hfr_end(&transaction) == HUFAR_OK && is_newest;
}

hufar_status hufar_catalog_add(hufar_catalog *catalog, const char *name,
                               const hufar_trainer *trainer, hufar_table **table)
{
    *table = NULL;
    start_with_name(catalog, name);
    /* A retry means that another writer committed, so some writer always makes progress. */
    while (!*table && catalog->error.status == HUFAR_OK) {
        uint64_t base_id = 0;
        hufar_table *built = build_on_newest(catalog, name, trainer, &base_id);
        if (built && store_if_newest(catalog, name, built, base_id))
            *table = built;
        else
            hufar_table_free(built);
    }
    return catalog->error.status;
}

hufar_status hufar_catalog_rename(hufar_catalog *catalog, const char *name, const char *new_name)
{
    if (start_with_name(catalog, new_name) != HUFAR_OK)
        return catalog->error.status;

    struct hfr_transaction transaction = hfr_catalog_begin(catalog, HFR_WRITE);
    hfr_require_name(&transaction, name);
    if (hfr_newest_version(&transaction, new_name) != 0)
        hfr_fail(&catalog->error, HUFAR_ERROR_EXISTS,
                 "the name \"%s\" is already in use in catalog %s", new_name, catalog->path);
    hfr_execute(&transaction, "UPDATE corpora SET name = ?2 WHERE name = ?1 AND retired IS NULL",
                name, new_name);
    return hfr_end(&transaction);
}

hufar_status hufar_catalog_retire(hufar_catalog *catalog, const char *name)
{
    struct hfr_transaction transaction = hfr_catalog_begin(catalog, HFR_WRITE);
    hfr_require_name(&transaction, name);
    hfr_execute(&transaction,
                "UPDATE corpora SET retired = " HFR_SQL_NOW " WHERE name = ?1 AND retired IS NULL",
                name, NULL);
    return hfr_end(&transaction);
}

hufar_status hufar_catalog_purge(hufar_catalog *catalog, uint64_t id)
{
    const struct hfr_id_text text = hfr_id_text(id);
    struct hfr_transaction transaction = hfr_catalog_begin(catalog, HFR_WRITE);
    hfr_resolve(&transaction, text.digits);
    hfr_execute(&transaction, "DELETE FROM versions WHERE table_id = ?1", text.digits, NULL);
    hfr_execute(&transaction, "DELETE FROM contents WHERE table_id = ?1", text.digits, NULL);
    hfr_execute(&transaction, "DELETE FROM tables WHERE table_id = ?1", text.digits, NULL);
    hfr_execute(&transaction,
                "DELETE FROM corpora WHERE corpus NOT IN (SELECT corpus FROM versions)", NULL,
                NULL);
    return hfr_end(&transaction);
}
