/* What callers may know of a block. */
#include "stream/scanner.h"

bool hufar_block_starts_stream(const hufar_block *block)
{
    return block->starts_stream;
}

size_t hufar_block_original_size(const hufar_block *block)
{
    return block->header.block.size;
}

size_t hufar_block_compressed_size(const hufar_block *block)
{
    return block->compressed_size;
}

const char *hufar_block_coding(const hufar_block *block)
{
    return hfr_coding_name(block->header.block.coding);
}

uint64_t hufar_block_table_id(const hufar_block *block)
{
    return block->table_id;
}

hufar_table *hufar_block_embedded_table(const hufar_block *block)
{
    return block->embedded_table;
}
