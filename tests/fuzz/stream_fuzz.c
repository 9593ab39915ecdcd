/* The stream reader: reading, seeking, listing and salvage.
 *
 * A fuzzer cannot guess a hash, so the input may ask for its stream to be mended first: each header
 * then gets the position, link and check that it should have, and each block the checksum of
 * whatever it decodes to. That takes the reader past every check, to the very end.
 *
 * The last 8 bytes of the input are the script: the first has the flags, the others are seeks. */
#include "fuzz/fuzz.h"

#include "base/endian.h"
#include "base/util.h"
#include "kernel/kernel.h"
#include "stream/headers.h"

enum { MEND = 1, PIPE = 2, TINY_READS = 4, SCRIPT_SIZE = 8, OUTPUT_MAX = 4 << 20 };

static hufar_options *options;
static hufar_table *table;
static struct hfr_workspace *workspace;
static hufar_decoder *decoder;
static uint8_t output[OUTPUT_MAX];

static void set_up(void)
{
    table = fuzz_table(true);
    options = hufar_options_new();
    hufar_options_set_table(options, table);
    workspace = hfr_workspace_new(NULL);
    decoder = hufar_decoder_new(options);
}

static void mend_block(struct hfr_block_header *header, uint8_t *payload)
{
    struct hfr_block block = header->block;
    if (hfr_payload_names_table(header)) {
        if (block.payload_size < HFR_TABLE_ID_SIZE)
            return;
        block.payload_size -= HFR_TABLE_ID_SIZE;
        hfr_store(payload + block.payload_size, hufar_table_id(table), HFR_TABLE_ID_SIZE);
    }
    if (block.coding == HFR_STORED || block.coding >= HFR_CODING_COUNT || block.size == 0 ||
        block.size > HFR_BLOCK_SIZE_MAX)
        return;

    /* Buffers of the exact sizes, so that the sanitizer sees any step outside them. */
    uint8_t *exact = malloc(block.payload_size + !block.payload_size);
    uint8_t *decoded = malloc(block.size);
    memcpy(exact, payload, block.payload_size);
    if (!hfr_decode_block(decoded, &block, exact, table, workspace))
        header->block.checksum = hfr_hash(decoded, block.size, block.position);
    free(decoded);
    free(exact);
}

/* Returns the size of the part that could be mended, up to the end of the first stream. */
static size_t mend_stream(uint8_t *stream, size_t size)
{
    if (size < HFR_STREAM_HEADER_MAX || stream[HFR_FLAGS_AT] > HFR_FLAG_NAMED_TABLE)
        return size;
    size_t at = hfr_write_stream_header(stream, stream[HFR_VERSION_AT],
                                        stream[HFR_FLAGS_AT] ? table : NULL, false);
    struct hfr_block_header previous = {.check = hfr_header_check(stream, at)};
    while (!previous.is_last && at < size && size - at >= hfr_block_header_size(stream[at])) {
        struct hfr_block_header header;
        const size_t header_size = hfr_block_header_size(stream[at]);
        hfr_read_block_header(&header, stream + at);
        header.block.position = previous.block.position + previous.block.size;
        header.block.payload_size = hfr_min(header.block.payload_size, size - at - header_size);
        header.link = previous.check;
        mend_block(&header, stream + at + header_size);
        hfr_write_block_header(stream + at, &header);
        at += header_size + header.block.payload_size;
        previous = header;
    }
    return previous.is_last ? at : size;
}

struct input {
    const uint8_t *data;
    size_t size;
    size_t slice;
    uint64_t offset;
};

static int read_input(void *context, void *buffer, size_t capacity, size_t *size)
{
    struct input *input = context;
    const size_t at = (size_t)(input->offset < input->size ? input->offset : input->size);
    *size = hfr_min(hfr_min(capacity, input->slice), input->size - at);
    memcpy(buffer, input->data + at, *size);
    input->offset += *size;
    return 0;
}

static int seek_input(void *context, uint64_t offset)
{
    ((struct input *)context)->offset = offset;
    return 0;
}

static void start(struct input *input, unsigned flags)
{
    input->offset = 0;
    hufar_decoder_start(decoder, read_input, flags & PIPE ? NULL : seek_input, input);
}

/* Where the whole stream is sound, every seek must find the bytes that `output` has there. */
static void seek_about(const uint8_t *script, bool is_sound, size_t output_size)
{
    for (size_t i = 1; i < SCRIPT_SIZE; i++) {
        const uint64_t wanted = (uint64_t)(script[i] % 16) << script[i] / 16;
        uint64_t reached = 0;
        const void *data = NULL;
        size_t size = 0;
        const hufar_status sought = hufar_decoder_seek(decoder, wanted, &reached);
        const hufar_status read = hufar_decoder_read(decoder, &data, &size);
        if (is_sound && sought != HUFAR_ERROR_ARGUMENT) {
            require(sought == HUFAR_OK && read == HUFAR_OK);
            require(reached == hfr_min((size_t)wanted, output_size) &&
                    reached + size <= output_size);
            require(size == 0 || memcmp(data, output + reached, size) == 0);
        }
        require(hufar_decoder_resume(decoder, &reached) == HUFAR_OK);
    }
}

/* Salvage must come to an end, after no more failures than the input has room for. */
static void salvage(size_t input_size, bool is_sound)
{
    size_t failures = 0;
    for (size_t total = 0; total < OUTPUT_MAX;) {
        const void *data = NULL;
        size_t size = 0;
        uint64_t lost = 0;
        if (hufar_decoder_read(decoder, &data, &size) != HUFAR_OK) {
            require(!is_sound && ++failures <= 4 + input_size && hufar_decoder_error(decoder)[0]);
            require(hufar_decoder_resume(decoder, &lost) == HUFAR_OK);
        } else if (size == 0) {
            break;
        }
        total += size;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size <= SCRIPT_SIZE)
        return 0;
    if (!decoder)
        set_up();
    size -= SCRIPT_SIZE;
    const uint8_t *script = data + size;
    uint8_t *stream = memcpy(malloc(size), data, size);
    for (size_t at = 0; script[0] & MEND && at < size;)
        at += mend_stream(stream + at, size - at);

    size_t output_size = 0;
    uint64_t stated_size = 0;
    const bool is_sound =
        hufar_decompress(output, sizeof output, &output_size, stream, size, options) == HUFAR_OK;
    const hufar_status listed = hufar_decompressed_size(&stated_size, stream, size);
    require(!is_sound || (listed == HUFAR_OK && stated_size == output_size));

    struct input input = {stream, size, script[0] & TINY_READS ? 3 : SIZE_MAX, 0};
    start(&input, script[0]);
    seek_about(script, is_sound, output_size);
    start(&input, script[0]);
    salvage(size, is_sound);
    free(stream);
    return 0;
}
