/* What the libFuzzer targets share. scripts/fuzz.sh builds and runs them. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "support/data.h"

#include <hufar.h>

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* An input of the payload target begins with a byte for the coding and three for the size. */
enum { PAYLOAD_PREFIX_SIZE = 4 };

static inline void require(bool condition)
{
    if (!condition)
        abort();
}

/* The stream target reads with the table that its seeds were written with. */
static inline hufar_table *fuzz_table(bool phrases)
{
    const size_t size = 24 * KIB;
    uint8_t *text = make_data(size, DATA_TEXT, 1);
    hufar_trainer *trainer = hufar_trainer_new();
    hufar_table *table = NULL;
    hufar_trainer_set_phrases(trainer, phrases);
    hufar_trainer_add(trainer, text, size);
    require(hufar_trainer_build(trainer, NULL, &table) == HUFAR_OK);
    require((hufar_table_phrase_count(table) > 0) == phrases);
    hufar_trainer_free(trainer);
    free(text);
    return table;
}

#endif
