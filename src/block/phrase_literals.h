/* Sections whose literals are phrases of the table. A command's literal length counts phrases. */
#ifndef HFR_BLOCK_PHRASE_LITERALS_H
#define HFR_BLOCK_PHRASE_LITERALS_H

#include "block/payload.h"
#include "block/section.h"
#include "table/phrase_code.h"

/* Makes section->with_phrases, and its indexes, from section->commands, which cover `size` bytes at
 * `data`. Matches that cost more than their phrases are dropped. */
void hfr_rephrase(struct hfr_section *section, const uint8_t *data, size_t size,
                  const struct hfr_phrase_code *code);

/* Reads `count` phrases, and leaves their bytes as the commands' literals. */
bool hfr_read_phrase_literals(struct hfr_payload_reader *reader, size_t count);

/* Reads the long lengths, and turns each count of phrases into one of bytes. */
bool hfr_measure_phrase_literals(struct hfr_payload_reader *reader, size_t phrase_count);

#endif
