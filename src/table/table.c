#include "table/table.h"

#include "table/file.h"
#include "table/phrase_code.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

struct hufar_table {
    atomic_size_t references;
    uint64_t byte_counts[256];
    uint32_t expected_bits;
    struct hfr_shape byte_shape;
    struct hfr_phrase_code *phrase_code;
    size_t file_size;
    uint8_t file[];
};

static hufar_table *new_table(const struct hfr_table_content *content, const void *file,
                              size_t file_size)
{
    hufar_table *table = calloc(1, sizeof *table + file_size);
    if (!table)
        return NULL;
    if (content->phrases.count > 0) {
        table->phrase_code = hfr_phrase_code_new(&content->phrases);
        if (!table->phrase_code) {
            free(table);
            return NULL;
        }
    }
    atomic_init(&table->references, 1);
    memcpy(table->byte_counts, content->byte_counts, sizeof table->byte_counts);
    table->expected_bits = content->expected_bits;
    hfr_shape_build_static(&table->byte_shape, content->byte_lengths);
    table->file_size = file_size;
    memcpy(table->file, file, file_size);
    return table;
}

hufar_status hufar_table_load(hufar_table **table, const void *data, size_t size,
                              const char **cause)
{
    struct hfr_table_content content;
    const char *why = NULL;
    hufar_status status = hfr_read_table_file(&content, data, size, &why);
    *table = status == HUFAR_OK ? new_table(&content, data, size) : NULL;
    free(content.phrases.items);
    if (status == HUFAR_OK && !*table) {
        status = HUFAR_ERROR_MEMORY;
        why = hufar_status_string(status);
    }
    if (cause && status != HUFAR_OK)
        *cause = why;
    return status;
}

hufar_table *hufar_table_ref(hufar_table *table)
{
    if (table)
        atomic_fetch_add(&table->references, 1);
    return table;
}

void hufar_table_free(hufar_table *table)
{
    if (!table || atomic_fetch_sub(&table->references, 1) > 1)
        return;
    hfr_phrase_code_free(table->phrase_code);
    free(table);
}

const void *hufar_table_file_data(const hufar_table *table)
{
    return table->file;
}

size_t hufar_table_file_size(const hufar_table *table)
{
    return table->file_size;
}

uint64_t hufar_table_id(const hufar_table *table)
{
    return hfr_table_file_id(table->file, table->file_size);
}

double hufar_table_expected_bits(const hufar_table *table)
{
    return (double)table->expected_bits / HFR_BIT;
}

uint64_t hufar_table_byte_count(const hufar_table *table, uint8_t byte)
{
    return table->byte_counts[byte];
}

unsigned hufar_table_byte_code(const hufar_table *table, uint8_t byte, uint32_t *word)
{
    const unsigned length = table->byte_shape.length[byte];
    *word = 0;
    for (unsigned bit = 0; bit < length; bit++)
        *word = *word << 1 | (table->byte_shape.word[byte] >> bit & 1);
    return length;
}

size_t hufar_table_phrase_count(const hufar_table *table)
{
    return table->phrase_code ? table->phrase_code->phrase_count : 0;
}

const void *hufar_table_phrase(const hufar_table *table, size_t index, size_t *size,
                               unsigned *code_length)
{
    if (index >= hufar_table_phrase_count(table))
        return NULL;
    const struct hfr_phrase_code *code = table->phrase_code;
    *size = hfr_span_size(code->spans[index]);
    *code_length = code->groups[hfr_phrase_group_of_rank(code, index, 0)].code_length;
    return hfr_span_bytes(code->text, code->spans[index]);
}

const struct hfr_shape *hfr_table_byte_shape(const hufar_table *table)
{
    return &table->byte_shape;
}

const struct hfr_phrase_code *hfr_table_phrase_code(const hufar_table *table)
{
    return table->phrase_code;
}
