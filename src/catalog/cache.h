/* The tables last used, so that many streams of one table load it once. Thread-safe. */
#ifndef HFR_CATALOG_CACHE_H
#define HFR_CATALOG_CACHE_H

#include <hufar.h>
#include <pthread.h>

/* Enough for every table that --table auto tries, while each may take a few MiB. */
#define HFR_CACHE_SIZE 8

struct hfr_table_cache {
    pthread_mutex_t mutex;
    hufar_table *tables[HFR_CACHE_SIZE]; /* latest first, then NULLs */
};

bool hfr_cache_init(struct hfr_table_cache *cache);
void hfr_cache_release(struct hfr_table_cache *cache);
/* A new reference, or NULL. */
hufar_table *hfr_cache_get(struct hfr_table_cache *cache, uint64_t id);
/* Takes a reference of its own. */
void hfr_cache_put(struct hfr_table_cache *cache, hufar_table *table);

#endif
