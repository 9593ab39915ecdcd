/* Writes the first inputs of each fuzz target, into a directory of its name under the current one.
 */
#include "fuzz/fuzz.h"

#include "reference/forge.h"
#include "stream/headers.h"
#include "support/structured.h"
#include "tar/record.h"

#include <archive.h>
#include <archive_entry.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static void write_seed(const char *target, const void *data, size_t size)
{
    static int number;
    char path[64];
    mkdir(target, 0777);
    snprintf(path, sizeof path, "%s/seed-%d", target, number++);
    FILE *file = fopen(path, "wb");
    require(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
}

static uint8_t data[64 * KIB];

/* The payload target takes the coding and the size from the short header, and then the payload. */
static void write_payload(uint8_t *stream, size_t size)
{
    uint8_t *const header = stream + hfr_stream_header_size(stream[HFR_FLAGS_AT]);
    if (stream[HFR_FLAGS_AT] == HFR_FLAG_EMBEDDED_TABLE || header[0] == HFR_LONG_HEADER_MARK)
        return;
    uint8_t *const start = header + HFR_SHORT_HEADER_SIZE - PAYLOAD_PREFIX_SIZE;
    memmove(start, header, PAYLOAD_PREFIX_SIZE);
    write_seed("payload", start, size - (size_t)(start - stream));
}

/* Two stretches of one repeated byte after the data make three blocks, with long headers. */
static void write_data(size_t size, bool several_blocks, const hufar_options *options)
{
    static const uint8_t script[8] = {1, 0x53, 0x21, 0xc3, 0x00, 0xf9, 0xb2, 0x85};
    static uint8_t stream[2 * sizeof data];
    if (several_blocks) {
        memset(data + size, 1, 4 * KIB);
        memset(data + size + 4 * KIB, 2, 4 * KIB);
        size += 8 * KIB;
    }
    size_t written = 0;
    require(hufar_compress(stream, sizeof stream - sizeof script, &written, data, size, options) ==
            HUFAR_OK);
    memcpy(stream + written, script, sizeof script);
    write_seed("stream", stream, written + sizeof script);
    write_payload(stream, written);
}

static void write_stream(enum data_kind kind, size_t size, bool several_blocks,
                         const hufar_options *options)
{
    fill_data(data, size, kind, size);
    write_data(size, several_blocks, options);
}

static void write_format_2(hufar_options *options)
{
    static const size_t sizes[] = {300, 2100, 9000, 40000};
    hufar_table *const table = fuzz_table(true);
    hufar_options_set_huffman_only(options, false);
    for (uint64_t seed = 0; seed < 16 * STRUCTURED_KINDS; seed++) {
        const size_t size = sizes[seed / STRUCTURED_KINDS % COUNT_OF(sizes)];
        hufar_options_set_level(options, 1 + (int)(seed % 9));
        hufar_options_set_table(options, seed % 3 == 0 ? table : NULL);
        fill_structured(data, size, seed);
        if (seed % 5 == 0)
            memset(data + size / 4, 0, size / 2); /* for sparse substreams */
        write_data(size, false, options);

        /* The encoder target's settings, and then steps that make data. */
        fill_data(data, 64, DATA_RANDOM, seed);
        write_seed("encoder", data, 8 + seed % 56);
    }
    hufar_table_free(table);
}

/* A tar of one member. With `is_large`, its names and numbers need extension headers. */
static void write_tar(int format, mode_t type, bool is_large)
{
    char name[128] = "dir/";
    memset(name + strlen(name), 'n', is_large ? 110 : 98);
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, name);
    archive_entry_set_mode(entry, (type ? type : AE_IFREG) | 0644);
    archive_entry_set_size(entry, type == AE_IFREG ? 5 : 0);
    archive_entry_set_uid(entry, is_large ? 1 << 30 : 1000);
    archive_entry_set_uname(entry, is_large ? name + 70 : "user");
    archive_entry_set_mtime(entry, 1700000000, is_large ? 5000 : 0);
    if (type == 0)
        archive_entry_set_hardlink(entry, is_large ? name : "first");
    if (type == AE_IFLNK)
        archive_entry_set_symlink(entry, is_large ? name : "first");
    if (type == AE_IFREG && is_large) {
        archive_entry_xattr_add_entry(entry, "user.a", "b", 1);
        archive_entry_sparse_add_entry(entry, 1, 2);
    }

    size_t size = 0;
    struct archive *archive = archive_write_new();
    archive_write_set_format(archive, format);
    archive_write_set_bytes_per_block(archive, 0);
    require(archive_write_open_memory(archive, data, sizeof data, &size) == ARCHIVE_OK);
    const bool fits_format = archive_write_header(archive, entry) == ARCHIVE_OK;
    require(archive_write_free(archive) == ARCHIVE_OK);
    if (fits_format)
        write_seed("tar", data, size - HFR_TAR_END_MARKER_SIZE); /* the target adds that */
    archive_entry_free(entry);
}

static void write_tars(void)
{
    static const int formats[] = {ARCHIVE_FORMAT_TAR_USTAR, ARCHIVE_FORMAT_TAR_PAX_INTERCHANGE,
                                  ARCHIVE_FORMAT_TAR_GNUTAR};
    static const mode_t types[] = {AE_IFREG, 0 /* a hard link */, AE_IFLNK, AE_IFCHR, AE_IFDIR};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        for (size_t j = 0; j < COUNT_OF(types); j++) {
            write_tar(formats[i], types[j], false);
            write_tar(formats[i], types[j], true);
        }
    }
}

static void write_recipes(void)
{
    for (int raw = 0; raw < 2; raw++) {
        const struct bytes recipe = true_recipe(raw);
        write_seed("appendix", recipe.data, recipe.size);
        free(recipe.data);
    }
}

int main(void)
{
    write_recipes();
    write_tars();
    hufar_options *options = hufar_options_new();
    hufar_options_set_level(options, HUFAR_LEVEL_BEST);
    for (int phrases = 0; phrases < 2; phrases++) {
        hufar_table *table = fuzz_table(phrases);
        write_seed("table", hufar_table_file_data(table), hufar_table_file_size(table));
        hufar_options_set_table(options, table);
        hufar_options_set_embed_table(options, !phrases);
        write_stream(DATA_TEXT, 200, false, options);
        hufar_table_free(table);
    }
    for (int level = HUFAR_LEVEL_FASTEST; level <= HUFAR_LEVEL_BEST; level += 8) {
        hufar_options_set_level(options, level);
        for (enum data_kind kind = 0; kind < DATA_MIXED; kind++) {
            write_stream(kind, 300, false, options);
            write_stream(kind, kind == DATA_RANDOM ? 0 : 12 * KIB, level > 1, options);
        }
    }
    write_format_2(options);
    hufar_options_free(options);

    static const char *const texts[][2] = {
        {"counts", "symbol,count\na,5\n\"b\",9\n0x0a,12\n"},
        {"counts", "\xef\xbb\xbfTitle\r\nbyte;count\r\n65;1 000\r\n\r\n66;7\r\n"},
        {"options", "level=9,threads=2,stride=auto,table=auto,embed-table"},
        {"options", "hufar:table-file=x,!embed-table,catalog=a.db,stride=off"},
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        write_seed(texts[i][0], texts[i][1], strlen(texts[i][1]));
    return 0;
}
