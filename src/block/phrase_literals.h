/* Sections whose literals are phrases of the table. A command's literal length counts phrases. */
#ifndef HFR_BLOCK_PHRASE_LITERALS_H
#define HFR_BLOCK_PHRASE_LITERALS_H

#include "block/payload.h"
#include "block/section.h"
#include "table/phrase_code.h"

/* How far the rephrasing of a section's commands has come. */
struct hfr_rephrasing {
    const uint8_t *block; /* the first byte that a match may copy */
    const uint8_t *data;  /* the first byte that is still to be covered */
    const uint8_t *end;   /* of the bytes that the section stands for */
    size_t command;
    const uint32_t *long_length;
};

/* Makes section->with_phrases, and its indexes, from the next of section->commands. Matches that
 * cost more than their phrases are dropped. That adds literals, so one section may take several
 * calls, each of which makes a section of its own. */
void hfr_rephrase(struct hfr_section *section, struct hfr_rephrasing *progress,
                  const struct hfr_phrase_code *code);

/* Reads `count` phrases, and leaves their bytes as the commands' literals. */
bool hfr_read_phrase_literals(struct hfr_payload_reader *reader, size_t count);

/* Reads the long lengths, and turns each count of phrases into one of bytes. */
bool hfr_measure_phrase_literals(struct hfr_payload_reader *reader, size_t phrase_count);

#endif
