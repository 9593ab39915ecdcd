/* Prints a digest of the tables and streams that seeded data gives, after a round trip of each.
 * Every kernel and every CPU must print the same. */
#include "support/structured.h"

#include "kernel/kernel.h"

#include <hufar.h>

#include <err.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE_MAXIMUM = 600000 };

static void require(hufar_status status, const char *action)
{
    if (status != HUFAR_OK)
        errx(1, "cannot %s: %s", action, hufar_status_string(status));
}

static hufar_table *train(bool phrases)
{
    uint8_t *text = make_data(64 * KIB, DATA_TEXT, 1);
    hufar_trainer *trainer = hufar_trainer_new();
    hufar_table *table = NULL;
    hufar_trainer_set_phrases(trainer, phrases);
    require(hufar_trainer_add(trainer, text, 64 * KIB), "count");
    require(hufar_trainer_build(trainer, NULL, &table), "train");
    printf("table %016" PRIx64 ", %zu phrases\n", hufar_table_id(table),
           hufar_table_phrase_count(table));
    hufar_trainer_free(trainer);
    free(text);
    return table;
}

static uint8_t data[SIZE_MAXIMUM];

static uint64_t digest_stream(size_t size, const hufar_options *options, uint64_t digest)
{
    static uint8_t stream[2 * SIZE_MAXIMUM];
    static uint8_t decoded[SIZE_MAXIMUM];
    size_t stream_size = 0;
    size_t decoded_size = 0;
    require(hufar_compress(stream, sizeof stream, &stream_size, data, size, options), "compress");
    require(hufar_decompress(decoded, size, &decoded_size, stream, stream_size, options),
            "decompress");
    if (decoded_size != size || memcmp(decoded, data, size) != 0)
        errx(1, "the data did not come back");
    return hfr_hash(stream, stream_size, digest);
}

int main(void)
{
    fprintf(stderr, "%s\n", hufar_kernel_name());
    hufar_table *tables[] = {NULL, train(false), train(true)};
    hufar_options *options = hufar_options_new();
    uint64_t seed = 1;
    for (unsigned kind = 0; kind < DATA_KIND_COUNT + STRUCTURED_KINDS; kind++) {
        uint64_t digest = 0;
        for (int round = 0; round < 12; round++) {
            hufar_options_set_level(options, 1 + (int)(next_random(&seed) % 9));
            hufar_options_set_stride(options, round % 4 == 3 ? 2 << round / 4 : HUFAR_STRIDE_AUTO);
            hufar_options_set_table(options, tables[round % 3]);
            hufar_options_set_embed_table(options, round % 2);
            const size_t size = next_random(&seed) % (SIZE_MAXIMUM >> round / 3 * 3);
            if (kind < DATA_KIND_COUNT)
                fill_data(data, size, (enum data_kind)kind, size);
            else
                fill_structured(data, size, STRUCTURED_KINDS * size + kind - DATA_KIND_COUNT);
            for (int huffman_only = 0; huffman_only < 2; huffman_only++) {
                hufar_options_set_huffman_only(options, huffman_only);
                digest = digest_stream(size, options, digest);
            }
        }
        printf("data of kind %u: %016" PRIx64 "\n", kind, digest);
    }
    hufar_options_free(options);
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        hufar_table_free(tables[i]);
    return 0;
}
