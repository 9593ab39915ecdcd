#include "table/tar_phrases.h"

#include "base/util.h"

struct tar_phrase {
    const char *bytes;
    uint8_t size;
    uint8_t code_length; /* at most, roughly */
};

#define PHRASE(text, code_length)                                                                  \
    {                                                                                              \
        text, sizeof(text) - 1, code_length                                                        \
    }
#define NULS_8 "\0\0\0\0\0\0\0\0"

/* libarchive ends a number with a space and a NUL, and GNU tar with one more digit and a NUL. A NUL
 * before a digit is written \000, or the two would read as one escape. */
static const struct tar_phrase tar_phrases[] = {
    PHRASE(NULS_8 NULS_8 NULS_8 NULS_8, 7),
    PHRASE(NULS_8 NULS_8, 11),
    PHRASE(NULS_8, 11),
    PHRASE("\0\0\0\0", 11),
    PHRASE("\0\0", 11),
    PHRASE("\0", 10),
    PHRASE("000644 \000000000 \000000000 \0000000000", 12),
    PHRASE("000755 \000000000 \000000000 \0000000000", 13),
    PHRASE("000644 \000001750 \000001750 \0000000000", 12),
    PHRASE("000755 \000001750 \000001750 \0000000000", 13),
    PHRASE("0000644\0000000000\0000000000\0000000000", 12),
    PHRASE("0000755\0000000000\0000000000\0000000000", 13),
    PHRASE("0000644\0000001750\0000001750\0000000000", 12),
    PHRASE("0000755\0000001750\0000001750\0000000000", 13),
    PHRASE("000000 \000000000 \0", 12),
    PHRASE("\0 0\0", 12),
    PHRASE("ustar\00000", 12),
    PHRASE("ustar  \0", 12),
    PHRASE("root\0", 12),
    PHRASE("0", 11),
    PHRASE("1", 11),
    PHRASE("2", 11),
    PHRASE("3", 11),
    PHRASE("4", 11),
    PHRASE("5", 11),
    PHRASE("6", 11),
    PHRASE("7", 11),
    PHRASE("/", 11),
};

hufar_status hfr_add_tar_phrases(struct hfr_vocabulary *vocabulary, const struct hfr_texts *texts)
{
    const struct tar_phrase *const end = tar_phrases + HFR_COUNT_OF(tar_phrases);
    for (const struct tar_phrase *phrase = tar_phrases; phrase < end; phrase++)
        hfr_vocabulary_append(vocabulary, (const uint8_t *)phrase->bytes, phrase->size);
    const hufar_status status = hfr_vocabulary_index(vocabulary);
    if (status != HUFAR_OK)
        return status;

    hfr_vocabulary_count(vocabulary, texts);
    for (const struct tar_phrase *phrase = tar_phrases; phrase < end; phrase++) {
        const size_t number =
            hfr_longest_phrase(&vocabulary->matcher, (const uint8_t *)phrase->bytes, phrase->size);
        const uint64_t least = vocabulary->total_uses >> phrase->code_length;
        vocabulary->uses[number] =
            vocabulary->uses[number] > least ? vocabulary->uses[number] : least;
    }
    return hfr_vocabulary_assign_code(vocabulary);
}
