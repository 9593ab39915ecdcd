/* Tables with chosen phrases, which training would never make. */
#ifndef TESTS_TABLE_TABLES_H
#define TESTS_TABLE_TABLES_H

#include "support/streams.h"
#include "table/file.h"
#include "table/vocabulary.h"

/* The example in docs/format.md: the single bytes, "an", "at" and "the". The caller frees
 * phrases.items. */
struct hfr_table_content example_content(void);

/* The single bytes and up to `count` random phrases of `min_size` to 32 bytes below `alphabet`,
 * with a code of many lengths. */
struct hfr_vocabulary *random_vocabulary(size_t count, size_t min_size, unsigned alphabet,
                                         uint64_t seed);

/* Random phrases of the list, whole or cut short. The caller frees the result. */
uint8_t *spell_phrases(const struct hfr_phrase_list *phrases, size_t size, uint64_t seed);

struct bytes table_file(const struct hfr_table_content *content);
hufar_table *table_of_phrases(const struct hfr_phrase_list *phrases);

#endif
