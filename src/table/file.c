/* Writes and reads table files (docs/format.md, "Table files"). A table may come from an
 * untrusted stream, so reading checks every rule that the decoder later relies on. */
#include "table/file.h"

#include "base/endian.h"
#include "base/varint.h"
#include "code/stored_lengths.h"
#include "kernel/kernel.h"

#include <stdlib.h>

enum {
    FORMAT_VERSION = 1,
    VERSION_AT = HUFAR_MAGIC_SIZE,
    FLAGS_AT = VERSION_AT + 1,
    FILE_SIZE_AT = FLAGS_AT + 1,
    EXPECTED_BITS_AT = FILE_SIZE_AT + 4,
    PHRASE_COUNT_AT = EXPECTED_BITS_AT + 4,
    HEADER_SIZE = PHRASE_COUNT_AT + 4,
    ID_SIZE = 8,

    /* A phrase begins with three fields: bytes shared, bytes added less one, and code length. */
    PHRASE_HEAD_SIZE = 2,
    FIELD_BITS = 5,
    FIELD_MASK = (1 << FIELD_BITS) - 1,
};

static uint64_t compute_id(const uint8_t *file, size_t size)
{
    const uint64_t hash = hfr_hash(file, size - ID_SIZE, 0);
    return hash == 0 ? 1 : hash;
}

uint64_t hfr_table_file_id(const uint8_t *file, size_t size)
{
    return hfr_load(file + size - ID_SIZE, ID_SIZE);
}

static uint8_t *write_phrases(uint8_t *dst, const struct hfr_phrase_list *phrases)
{
    for (size_t i = 0; i < phrases->count; i++) {
        const struct hfr_phrase *phrase = &phrases->items[i];
        size_t shared = 0;
        while (i > 0 && shared < phrase[-1].size &&
               phrase[-1].bytes[shared] == phrase->bytes[shared])
            shared++;
        const size_t added = phrase->size - shared;
        const size_t length = phrase->code_length;
        hfr_store(dst, shared | (added - 1) << FIELD_BITS | length << 2 * FIELD_BITS,
                  PHRASE_HEAD_SIZE);
        memcpy(dst + PHRASE_HEAD_SIZE, phrase->bytes + shared, added);
        dst += PHRASE_HEAD_SIZE + added;
    }
    return dst;
}

uint8_t *hfr_write_table_file(const struct hfr_table_content *content, size_t *size)
{
    uint8_t *file =
        malloc(HEADER_SIZE + 256 * HFR_VARINT_SIZE_MAX + HFR_STORED_LENGTHS_MAX +
               content->phrases.count * (PHRASE_HEAD_SIZE + HFR_PHRASE_SIZE_MAX) + ID_SIZE);
    if (!file)
        return NULL;
    uint8_t *next = file + HEADER_SIZE;
    for (size_t byte = 0; byte < 256; byte++)
        next = hfr_write_varint(next, content->byte_counts[byte]);
    next += hfr_write_lengths(next, content->byte_lengths);
    next = write_phrases(next, &content->phrases);
    *size = (size_t)(next - file) + ID_SIZE;

    memcpy(file, HUFAR_TABLE_MAGIC, HUFAR_MAGIC_SIZE);
    file[VERSION_AT] = FORMAT_VERSION;
    file[FLAGS_AT] = 0;
    hfr_store(file + FILE_SIZE_AT, *size, 4);
    hfr_store(file + EXPECTED_BITS_AT, content->expected_bits, 4);
    hfr_store(file + PHRASE_COUNT_AT, content->phrases.count, 4);
    hfr_store(next, compute_id(file, *size), ID_SIZE);
    return file;
}

static hufar_status refuse(const char **cause, hufar_status status, const char *why)
{
    *cause = why;
    return status;
}

/* All that can be checked without parsing the body. */
static hufar_status check_frame(const uint8_t *file, size_t size, const char **cause)
{
    if (size < HUFAR_MAGIC_SIZE || memcmp(file, HUFAR_TABLE_MAGIC, HUFAR_MAGIC_SIZE) != 0)
        return refuse(cause, HUFAR_ERROR_FOREIGN, "not a hufar table");
    if (size > VERSION_AT && file[VERSION_AT] != FORMAT_VERSION)
        return refuse(cause, HUFAR_ERROR_UNSUPPORTED, "the table has an unknown format version");
    if (size > FLAGS_AT && file[FLAGS_AT] != 0)
        return refuse(cause, HUFAR_ERROR_UNSUPPORTED, "the table has an unknown flag");
    if (size < HEADER_SIZE + ID_SIZE)
        return refuse(cause, HUFAR_ERROR_TRUNCATED, "the table is cut short");

    const uint64_t stated_size = hfr_load(file + FILE_SIZE_AT, 4);
    if (stated_size > HUFAR_TABLE_FILE_MAX)
        return refuse(cause, HUFAR_ERROR_LIMIT, "the table is larger than the limit of 2 MiB");
    if (size < stated_size)
        return refuse(cause, HUFAR_ERROR_TRUNCATED, "the table is cut short");
    if (size > stated_size)
        return refuse(cause, HUFAR_ERROR_DAMAGED, "the table is longer than its header says");
    if (hfr_table_file_id(file, size) != compute_id(file, size))
        return refuse(cause, HUFAR_ERROR_DAMAGED, "the table does not match its hash");
    if (hfr_load(file + PHRASE_COUNT_AT, 4) > HFR_PHRASE_COUNT_MAX)
        return refuse(cause, HUFAR_ERROR_LIMIT, "the table has more than 32768 phrases");
    return HUFAR_OK;
}

static const char *read_byte_code(struct hfr_table_content *content, const uint8_t **src,
                                  const uint8_t *end)
{
    uint64_t room = INT64_MAX;
    for (size_t byte = 0; byte < 256; byte++) {
        if (!hfr_read_varint(&content->byte_counts[byte], src, end))
            return "a byte count in the table is malformed";
        if (content->byte_counts[byte] > room)
            return "the table's byte counts add up to 2^63 or more";
        room -= content->byte_counts[byte];
    }
    const char *cause = hfr_read_lengths(content->byte_lengths, src, end);
    if (!cause && memchr(content->byte_lengths, 0, 256))
        return "the table's byte code leaves out a byte";
    return cause;
}

static const char *read_phrase(struct hfr_phrase *phrase, const struct hfr_phrase *previous,
                               const uint8_t **src, const uint8_t *end)
{
    if (end - *src < PHRASE_HEAD_SIZE)
        return "the table has fewer phrases than its header says";
    const size_t head = (size_t)hfr_load(*src, PHRASE_HEAD_SIZE);
    const uint8_t *bytes = *src + PHRASE_HEAD_SIZE;
    const size_t shared = head & FIELD_MASK;
    const size_t added = (head >> FIELD_BITS & FIELD_MASK) + 1;
    const size_t length = head >> 2 * FIELD_BITS;
    if (added > (size_t)(end - bytes))
        return "a phrase runs past the end of the table";
    if (shared + added > HFR_PHRASE_SIZE_MAX)
        return "a phrase in the table is longer than 32 bytes";
    if (length == 0 || length > HFR_CODE_LENGTH_MAX)
        return "a phrase in the table has a code length out of range";
    if (shared > previous->size || (shared < previous->size && bytes[0] <= previous->bytes[shared]))
        return "the table's phrases are out of order";

    *phrase =
        (struct hfr_phrase){.size = (uint8_t)(shared + added), .code_length = (uint8_t)length};
    memcpy(phrase->bytes, previous->bytes, shared);
    memcpy(phrase->bytes + shared, bytes, added);
    *src = bytes + added;
    return NULL;
}

static const char *read_phrases(const struct hfr_phrase_list *phrases, const uint8_t **src,
                                const uint8_t *end)
{
    static const struct hfr_phrase empty;
    uint64_t code_space = 0;
    size_t single_bytes = 0;
    for (size_t i = 0; i < phrases->count; i++) {
        struct hfr_phrase *phrase = &phrases->items[i];
        const char *cause = read_phrase(phrase, i == 0 ? &empty : phrase - 1, src, end);
        if (cause)
            return cause;
        code_space += 1U << (HFR_CODE_LENGTH_MAX - phrase->code_length);
        single_bytes += phrase->size == 1;
    }
    if (single_bytes != 256)
        return "the table's phrases leave out a single byte";
    if (code_space > 1U << HFR_CODE_LENGTH_MAX)
        return "the table's phrase code is over-subscribed";
    return code_space < 1U << HFR_CODE_LENGTH_MAX ? "the table's phrase code is incomplete" : NULL;
}

static const char *read_body(struct hfr_table_content *content, const uint8_t *src,
                             const uint8_t *end)
{
    if (content->expected_bits > HFR_CODE_LENGTH_MAX * HFR_BIT)
        return "the table expects more than 24 bits a byte";
    const char *cause = read_byte_code(content, &src, end);
    if (!cause && content->phrases.count > 0)
        cause = read_phrases(&content->phrases, &src, end);
    return !cause && src != end ? "the table has bytes to spare" : cause;
}

hufar_status hfr_read_table_file(struct hfr_table_content *content, const uint8_t *file,
                                 size_t size, const char **cause)
{
    struct hfr_phrase_list *phrases = &content->phrases;
    *phrases = (struct hfr_phrase_list){0};
    const hufar_status status = check_frame(file, size, cause);
    if (status != HUFAR_OK)
        return status;

    content->expected_bits = (uint32_t)hfr_load(file + EXPECTED_BITS_AT, 4);
    phrases->count = (size_t)hfr_load(file + PHRASE_COUNT_AT, 4);
    if (phrases->count > 0) {
        phrases->items = malloc(phrases->count * sizeof *phrases->items);
        if (!phrases->items)
            return refuse(cause, HUFAR_ERROR_MEMORY, hufar_status_string(HUFAR_ERROR_MEMORY));
    }
    *cause = read_body(content, file + HEADER_SIZE, file + size - ID_SIZE);
    return *cause ? HUFAR_ERROR_DAMAGED : HUFAR_OK;
}
