#include "catalog/cache.h"

bool hfr_cache_init(struct hfr_table_cache *cache)
{
    *cache = (struct hfr_table_cache){0};
    return pthread_mutex_init(&cache->mutex, NULL) == 0;
}

void hfr_cache_release(struct hfr_table_cache *cache)
{
    for (size_t i = 0; i < HFR_CACHE_SIZE; i++)
        hufar_table_free(cache->tables[i]);
    pthread_mutex_destroy(&cache->mutex);
}

static void move_to_front(struct hfr_table_cache *cache, size_t index)
{
    hufar_table *table = cache->tables[index];
    for (; index > 0; index--)
        cache->tables[index] = cache->tables[index - 1];
    cache->tables[0] = table;
}

hufar_table *hfr_cache_get(struct hfr_table_cache *cache, uint64_t id)
{
    hufar_table *table = NULL;
    pthread_mutex_lock(&cache->mutex);
    for (size_t i = 0; i < HFR_CACHE_SIZE && cache->tables[i] && !table; i++) {
        if (hufar_table_id(cache->tables[i]) == id) {
            table = hufar_table_ref(cache->tables[i]);
            move_to_front(cache, i);
        }
    }
    pthread_mutex_unlock(&cache->mutex);
    return table;
}

void hfr_cache_put(struct hfr_table_cache *cache, hufar_table *table)
{
    pthread_mutex_lock(&cache->mutex);
    move_to_front(cache, HFR_CACHE_SIZE - 1);
    hufar_table_free(cache->tables[0]);
    cache->tables[0] = hufar_table_ref(table);
    pthread_mutex_unlock(&cache->mutex);
}
