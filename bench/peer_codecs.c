/* The other compressors, each with its contexts made beforehand and reused. */
#include "codec.h"

#include <stdlib.h>
#include <string.h>

static size_t copy(void *state, struct buffer dst, struct buffer src)
{
    (void)state;
    memcpy(dst.data, src.data, src.size);
    return src.size;
}

#ifdef HAVE_ZLIB
#include <zlib.h>

static z_stream zlib_stream(struct buffer dst, struct buffer src)
{
    return (z_stream){.next_in = src.data,
                      .avail_in = (uInt)src.size,
                      .next_out = dst.data,
                      .avail_out = (uInt)dst.size};
}

static size_t deflate_with(int strategy, struct buffer dst, struct buffer src)
{
    z_stream stream = zlib_stream(dst, src);
    if (deflateInit2(&stream, 6, Z_DEFLATED, MAX_WBITS, 8, strategy) != Z_OK)
        return 0;
    const size_t size = deflate(&stream, Z_FINISH) == Z_STREAM_END ? stream.total_out : 0;
    deflateEnd(&stream);
    return size;
}

static size_t zlib_huffman_compress(void *state, struct buffer dst, struct buffer src)
{
    (void)state;
    return deflate_with(Z_HUFFMAN_ONLY, dst, src);
}

static size_t zlib_compress(void *state, struct buffer dst, struct buffer src)
{
    (void)state;
    return deflate_with(Z_DEFAULT_STRATEGY, dst, src);
}

static size_t zlib_decompress(void *state, struct buffer dst, struct buffer src)
{
    (void)state;
    uLongf size = dst.size;
    return uncompress(dst.data, &size, src.data, src.size) == Z_OK ? size : 0;
}
#endif

#ifdef HAVE_LZ4
#include <lz4.h>

static size_t lz4_compress(void *state, struct buffer dst, struct buffer src)
{
    (void)state;
    return (size_t)LZ4_compress_default((char *)src.data, (char *)dst.data, (int)src.size,
                                        (int)dst.size);
}

static size_t lz4_decompress(void *state, struct buffer dst, struct buffer src)
{
    (void)state;
    const int size =
        LZ4_decompress_safe((char *)src.data, (char *)dst.data, (int)src.size, (int)dst.size);
    return size > 0 ? (size_t)size : 0;
}
#endif

#ifdef HAVE_ZSTD
#include <zdict.h>
#include <zstd.h>

enum { DICTIONARY_SIZE = 110 * 1024, DICTIONARY_SAMPLE_SIZE = 1024 };

struct zstd {
    ZSTD_CCtx *compressor;
    ZSTD_DCtx *decompressor;
};

/* One large file is taken as samples of 1 KiB. */
static void zstd_train(struct zstd *zstd, const struct input *given)
{
    struct input cut = input_cut(given->whole, DICTIONARY_SAMPLE_SIZE);
    const struct input *samples = given->count > 1 ? given : &cut;
    static uint8_t dictionary[DICTIONARY_SIZE];
    const size_t size = ZDICT_trainFromBuffer(dictionary, sizeof dictionary, samples->whole.data,
                                              samples->sizes, (unsigned)samples->count);
    require(ZDICT_isError(size) ? NULL : dictionary, "a zstd dictionary");
    ZSTD_CCtx_loadDictionary(zstd->compressor, dictionary, size);
    ZSTD_DCtx_loadDictionary(zstd->decompressor, dictionary, size);
    input_free(&cut);
}

static void *zstd_open(const struct codec *codec, const struct briefing *briefing)
{
    struct zstd *zstd = require(malloc(sizeof *zstd), "memory");
    zstd->compressor = require(ZSTD_createCCtx(), "memory");
    zstd->decompressor = require(ZSTD_createDCtx(), "memory");
    ZSTD_CCtx_setParameter(zstd->compressor, ZSTD_c_compressionLevel, codec->level);
    ZSTD_CCtx_setParameter(zstd->compressor, ZSTD_c_checksumFlag, 1);
    if (codec->training != UNTRAINED)
        zstd_train(zstd, briefing->samples);
    return zstd;
}

static void zstd_close(void *state)
{
    struct zstd *zstd = state;
    ZSTD_freeCCtx(zstd->compressor);
    ZSTD_freeDCtx(zstd->decompressor);
    free(zstd);
}

static size_t zstd_compress(void *state, struct buffer dst, struct buffer src)
{
    const struct zstd *zstd = state;
    const size_t size = ZSTD_compress2(zstd->compressor, dst.data, dst.size, src.data, src.size);
    return ZSTD_isError(size) ? 0 : size;
}

static size_t zstd_decompress(void *state, struct buffer dst, struct buffer src)
{
    const struct zstd *zstd = state;
    const size_t size =
        ZSTD_decompressDCtx(zstd->decompressor, dst.data, dst.size, src.data, src.size);
    return ZSTD_isError(size) ? 0 : size;
}

#define ZSTD_CALLS zstd_open, zstd_close, zstd_compress, zstd_decompress
#endif

#ifdef HAVE_BLOSC
#include <blosc.h>

static void *open_blosc(const struct codec *codec, const struct briefing *briefing)
{
    (void)codec;
    size_t *width = require(malloc(sizeof *width), "memory");
    *width = briefing->width;
    return width;
}

static size_t compress_blosc(void *width, struct buffer dst, struct buffer src)
{
    const int size = blosc_compress_ctx(2, BLOSC_SHUFFLE, *(size_t *)width, src.size, src.data,
                                        dst.data, dst.size, BLOSC_ZSTD_COMPNAME, 0, 1);
    return size > 0 ? (size_t)size : 0;
}

static size_t decompress_blosc(void *width, struct buffer dst, struct buffer src)
{
    (void)width;
    const int size = blosc_decompress_ctx(src.data, dst.data, dst.size, 1);
    return size > 0 ? (size_t)size : 0;
}
#endif

const struct codec peer_codecs[] = {
#ifdef HAVE_HUFF0
    {.name = "huff0", .compress = huff0_compress, .decompress = huff0_decompress},
#endif
#ifdef HAVE_ZLIB
    {.name = "zlib Huffman-only", .compress = zlib_huffman_compress, .decompress = zlib_decompress},
    {.name = "gzip -6", .compress = zlib_compress, .decompress = zlib_decompress},
#endif
#ifdef HAVE_LZ4
    {.name = "lz4", .compress = lz4_compress, .decompress = lz4_decompress},
#endif
#ifdef HAVE_ZSTD
    {"zstd -1", UNTRAINED, 0, 1, 1, ZSTD_CALLS},
    {"zstd -3", UNTRAINED, 0, 3, 1, ZSTD_CALLS},
    {"zstd -9", UNTRAINED, 0, 9, 1, ZSTD_CALLS},
    {"zstd -3 dictionary", TRAINED, 0, 3, 1, ZSTD_CALLS},
    {"zstd -3 dictionary 1K", TRAINED, 1024, 3, 1, ZSTD_CALLS},
#endif
#ifdef HAVE_BLOSC
    {"blosc", UNTRAINED, 0, 0, 1, open_blosc, free, compress_blosc, decompress_blosc},
#endif
    {.name = "memcpy", .compress = copy, .decompress = copy},
    {0},
};
