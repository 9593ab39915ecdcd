/* Whatever format 2 makes of any data comes back. The first byte of the input has the settings. The
 * rest is steps of four bytes that each add a stretch, so that a short input can make a long chunk.
 */
#include "fuzz/fuzz.h"

#include "base/endian.h"
#include "base/util.h"
#include "support/structured.h"

enum { DATA_MAX = 300 * KIB, STEP_SIZE = 4, LENGTH_BITS_MAX = 17 };

static size_t run_steps(uint8_t *data, const uint8_t *steps, size_t size)
{
    size_t at = 0;
    for (const uint8_t *step = steps; size >= STEP_SIZE; step += STEP_SIZE, size -= STEP_SIZE) {
        const size_t number = (size_t)hfr_load(step + 2, 2);
        const size_t wanted = 1 + ((size_t)step[1] << step[0] / 4 % (LENGTH_BITS_MAX + 1) >> 8);
        const size_t length = hfr_min(wanted, DATA_MAX - at);
        if (step[0] % 4 == 0)
            fill_structured(data + at, length, number);
        else if (step[0] % 4 == 1)
            fill_data(data + at, length, (enum data_kind)(number % DATA_MIXED), number);
        else if (step[0] % 4 == 2 || at == 0)
            memset(data + at, step[2], length);
        else
            for (size_t i = 0; i < length; i++)
                data[at + i] = data[at + i - 1 - number % at];
        at += length;
    }
    return at;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const int strides[] = {HUFAR_STRIDE_AUTO, HUFAR_STRIDE_AUTO, 2, 8};
    static hufar_table *tables[3];
    static uint8_t made[DATA_MAX];
    if (size == 0)
        return 0;
    if (!tables[1]) {
        tables[1] = fuzz_table(false);
        tables[2] = fuzz_table(true);
    }
    hufar_options *options = hufar_options_new();
    hufar_options_set_huffman_only(options, false);
    hufar_options_set_level(options, 1 + data[0] % 9);
    hufar_options_set_table(options, tables[data[0] / 9 % 3]);
    hufar_options_set_stride(options, strides[data[0] / 27 % 4]);

    const size_t original_size = run_steps(made, data + 1, size - 1);
    const size_t capacity = hufar_compress_bound(original_size);
    uint8_t *original = memcpy(malloc(original_size + !original_size), made, original_size);
    uint8_t *stream = malloc(capacity);
    size_t written = 0;
    require(hufar_compress(stream, capacity, &written, original, original_size, options) ==
            HUFAR_OK);
    memset(original, 0x55, original_size);
    require(hufar_decompress(original, original_size, &written, stream, written, options) ==
            HUFAR_OK);
    require(written == original_size && memcmp(original, made, written) == 0);
    free(stream);
    free(original);
    hufar_options_free(options);
    return 0;
}
