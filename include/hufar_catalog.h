/* hufar's catalog: named, versioned tables in a SQLite database. The conventions of hufar.h hold.
 */
#ifndef HUFAR_CATALOG_H
#define HUFAR_CATALOG_H

#include <hufar.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct hufar_catalog hufar_catalog;

/* Touches no file: the database is opened on first use, and created by the first call that
 * writes. A NULL path means $HUFAR_CATALOG, else hufar/catalog.db under $XDG_DATA_HOME or
 * ~/.local/share. */
hufar_catalog *hufar_catalog_new(const char *path);
void hufar_catalog_free(hufar_catalog *catalog);
const char *hufar_catalog_path(const hufar_catalog *catalog);
/* The last failure in words, with the catalog's path, or "". Valid until the next call. */
const char *hufar_catalog_error(const hufar_catalog *catalog);

/* Loads the newest version of a name, or the version with an identity. The caller frees *table. */
hufar_status hufar_catalog_find(hufar_catalog *catalog, const char *name_or_id,
                                hufar_table **table);

/* Lets decoders look in `catalog` for the tables that streams name; NULL for none. The catalog
 * must outlive the options and all that is made from them. They may use it from any thread. */
void hufar_options_set_catalog(hufar_options *options, hufar_catalog *catalog);
/* Lets encoders that have no table pick the one in that catalog, if any, that suits the first
 * data of each stream best. */
void hufar_options_set_auto_table(hufar_options *options, bool pick);

#ifdef __cplusplus
}
#endif

#endif
