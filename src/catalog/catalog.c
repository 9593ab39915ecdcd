#include "catalog/catalog.h"

#include "catalog/location.h"
#include "catalog/names.h"
#include "catalog/tables.h"

#include <stdlib.h>

hufar_catalog *hufar_catalog_new(const char *path)
{
    hufar_catalog *catalog = calloc(1, sizeof *catalog);
    if (!catalog)
        return NULL;
    catalog->path = hfr_catalog_location(path);
    if (!catalog->path || !hfr_cache_init(&catalog->cache)) {
        free(catalog->path);
        free(catalog);
        return NULL;
    }
    return catalog;
}

void hufar_catalog_free(hufar_catalog *catalog)
{
    if (!catalog)
        return;
    hfr_cache_release(&catalog->cache);
    free(catalog->path);
    free(catalog);
}

const char *hufar_catalog_path(const hufar_catalog *catalog)
{
    return catalog->path;
}

const char *hufar_catalog_error(const hufar_catalog *catalog)
{
    return catalog->error.message;
}

struct hfr_transaction hfr_catalog_begin(hufar_catalog *catalog, enum hfr_access access)
{
    hfr_error_clear(&catalog->error);
    return hfr_begin(catalog->path, access, &catalog->error);
}

hufar_status hufar_catalog_find(hufar_catalog *catalog, const char *name_or_id, hufar_table **table)
{
    struct hfr_transaction transaction = hfr_catalog_begin(catalog, HFR_READ);
    const uint64_t id = hfr_resolve(&transaction, name_or_id);
    return hfr_end_with_table(&transaction, id, table);
}
