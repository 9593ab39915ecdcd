/* hufar's catalog: named, versioned tables in a SQLite database. The conventions of hufar.h hold.
 *
 * A name stands for the newest of its versions. It is any 1 to HUFAR_NAME_MAX bytes, except
 * "auto" and 16 hexadecimal digits, which always mean an identity. Where `name_or_id` is not a
 * name in use, the first 8 or more digits of an identity will do, if only one begins so.
 *
 * Any number of processes may share a catalog. Each change is atomic, and no
 * lock is held between calls. A catalog that does not exist reads as an empty one. */
#ifndef HUFAR_CATALOG_H
#define HUFAR_CATALOG_H

#include <hufar.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct hufar_catalog hufar_catalog;

#define HUFAR_NAME_MAX 255

/* Touches no file: the database is created by the first call that stores a table. A NULL path
 * means $HUFAR_CATALOG, else hufar/catalog.db under $XDG_DATA_HOME or ~/.local/share. */
hufar_catalog *hufar_catalog_new(const char *path);
void hufar_catalog_free(hufar_catalog *catalog);
/* Absolute, so that a change of working directory does not matter. "" if there is no home
 * directory. */
const char *hufar_catalog_path(const hufar_catalog *catalog);
/* The last failure in words, with the catalog's path, or "". Valid until the next call. */
const char *hufar_catalog_error(const hufar_catalog *catalog);

/* ---- Using tables ------------------------------------------------------------------------- */

/* Loads the newest version of a name, or the version with an identity. The caller frees *table. */
hufar_status hufar_catalog_find(hufar_catalog *catalog, const char *name_or_id,
                                hufar_table **table);

/* Lets decoders look in `catalog` for the tables that streams name; NULL for none. The catalog
 * must outlive the options and all that is made from them. They may use it from any thread. */
void hufar_options_set_catalog(hufar_options *options, hufar_catalog *catalog);
/* Lets encoders that have no table pick the one in that catalog, if any, that suits the first
 * data of each stream best. */
void hufar_options_set_auto_table(hufar_options *options, bool pick);

/* ---- Changing the catalog ----------------------------------------------------------------- */

/* Fails if `name` cannot be a name or the catalog cannot be read: ask before a long training. */
hufar_status hufar_catalog_check_name(hufar_catalog *catalog, const char *name);
/* Makes `table` the newest version of `name`, and repairs a damaged copy of it. With a NULL name,
 * a table that is new to the catalog gets its identity for a name. */
hufar_status hufar_catalog_store(hufar_catalog *catalog, const char *name,
                                 const hufar_table *table);
/* Builds a version from the trainer's data and all that the newest version of `name` saw, and
 * stores it. Starts over if another writer gets in first. The caller frees *table. */
hufar_status hufar_catalog_add(hufar_catalog *catalog, const char *name,
                               const hufar_trainer *trainer, hufar_table **table);
hufar_status hufar_catalog_rename(hufar_catalog *catalog, const char *name, const char *new_name);
/* Frees the name. Its versions stay, and are still found by identity. */
hufar_status hufar_catalog_retire(hufar_catalog *catalog, const char *name);
/* Destroys a table under all its names. Streams that name it cannot be decoded without it. */
hufar_status hufar_catalog_purge(hufar_catalog *catalog, uint64_t id);

/* ---- Looking at the catalog --------------------------------------------------------------- */

/* One version of one name, in a list that later changes to the catalog leave alone. */
typedef struct hufar_entry hufar_entry;

/* Lists the versions of a name, those with an identity, or for NULL all, retired ones too: by
 * name, then oldest first. *list is NULL if the catalog is empty. */
hufar_status hufar_catalog_list(hufar_catalog *catalog, const char *name_or_id, hufar_entry **list);
/* Frees the whole list. */
void hufar_entry_free(hufar_entry *list);
/* NULL after the last. */
const hufar_entry *hufar_entry_next(const hufar_entry *entry);
const char *hufar_entry_name(const hufar_entry *entry);
/* Counts from 1. */
uint64_t hufar_entry_version(const hufar_entry *entry);
/* Whether the name stands for this version now. */
bool hufar_entry_is_current(const hufar_entry *entry);
bool hufar_entry_is_retired(const hufar_entry *entry);
/* In UTC, as "2030-01-31T23:59:59Z". */
const char *hufar_entry_created(const hufar_entry *entry);
/* What the table itself would say, without the cost of loading it. */
uint64_t hufar_entry_table_id(const hufar_entry *entry);
uint64_t hufar_entry_bytes_seen(const hufar_entry *entry);
size_t hufar_entry_phrase_count(const hufar_entry *entry);
double hufar_entry_expected_bits(const hufar_entry *entry);

/* Must not use the catalog. */
typedef void hufar_problem_fn(void *context, const char *problem);

/* Checks the database, and each of its *tables against its identity. Tells `report`, which may be
 * NULL, of every problem, and gives HUFAR_ERROR_DAMAGED if there was one. */
hufar_status hufar_catalog_check(hufar_catalog *catalog, hufar_problem_fn *report, void *context,
                                 size_t *tables);

#ifdef __cplusplus
}
#endif

#endif
