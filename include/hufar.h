/* hufar: fast Huffman compression of buffers and streams, with optional trained tables.
 *
 * Unless a comment says otherwise: pointers must not be NULL, an object belongs to one thread
 * at a time, a _new function returns NULL when memory runs out, and a _free function accepts
 * NULL. The library never prints and never exits. */
#ifndef HUFAR_H
#define HUFAR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Later releases may add values: treat every one but HUFAR_OK as a failure. */
typedef enum hufar_status {
    HUFAR_OK = 0,
    HUFAR_ERROR_ARGUMENT = 1,    /* a value out of range, or a call out of order */
    HUFAR_ERROR_MEMORY = 2,      /* out of memory */
    HUFAR_ERROR_CAPACITY = 3,    /* the destination buffer is too small */
    HUFAR_ERROR_IO = 4,          /* a read, write or seek failed */
    HUFAR_ERROR_FOREIGN = 5,     /* not a hufar stream, table or catalog */
    HUFAR_ERROR_UNSUPPORTED = 6, /* a version, flag or coding from a later release */
    HUFAR_ERROR_TRUNCATED = 7,   /* the input ends too soon */
    HUFAR_ERROR_DAMAGED = 8,     /* the input is malformed or fails a checksum */
    HUFAR_ERROR_TRAILING = 9,    /* a complete stream is followed by something else */
    HUFAR_ERROR_LIMIT = 10,      /* a size past a stated limit */
    HUFAR_ERROR_NO_TABLE = 11,   /* the table asked for was not found */
    HUFAR_ERROR_NO_DATA = 12,    /* nothing to train on */
    HUFAR_ERROR_EXISTS = 13      /* the name is taken */
} hufar_status;

/* These three return static strings. */
const char *hufar_status_string(hufar_status status);
const char *hufar_version(void);
/* The instruction set in use. $HUFAR_KERNEL overrides the choice if this CPU can run it. */
const char *hufar_kernel_name(void);

/* ---- Options ------------------------------------------------------------------------------ */

/* Wherever options are taken, NULL means the defaults. Many threads may read one object. */
typedef struct hufar_options hufar_options;
typedef struct hufar_table hufar_table;

#define HUFAR_LEVEL_FASTEST 1
#define HUFAR_LEVEL_DEFAULT 3
#define HUFAR_LEVEL_BEST 9
#define HUFAR_THREADS_MAX 64
#define HUFAR_STRIDE_AUTO 0
#define HUFAR_STRIDE_OFF 1

hufar_options *hufar_options_new(void);
void hufar_options_free(hufar_options *options);

/* A value out of range gives HUFAR_ERROR_ARGUMENT and changes nothing. */
hufar_status hufar_options_set_level(hufar_options *options, int level);
/* Counts the calling thread. The default is 1; 0 means the cores this process may use, within
 * its cgroup's CPU quota. The output does not depend on it. */
hufar_status hufar_options_set_threads(hufar_options *options, int threads);
/* The width of the numbers in the data: 2, 4, 8 or HUFAR_STRIDE_AUTO. HUFAR_STRIDE_OFF turns off
 * both codings for numbers, planes and differences. */
hufar_status hufar_options_set_stride(hufar_options *options, int stride);
/* True, the default, codes with Huffman's method alone and writes format 1. False adds matches
 * and writes format 2, which is far smaller on ordinary files, but which hufar 1.0 cannot read.
 * Every decoder reads both, whatever this says. */
void hufar_options_set_huffman_only(hufar_options *options, bool huffman_only);
/* The table to compress with, and to decompress streams that name it; NULL for none.
 * The options keep their own reference. */
void hufar_options_set_table(hufar_options *options, hufar_table *table);
/* Stores the table in the stream, which then needs nothing else to be decompressed. */
void hufar_options_set_embed_table(hufar_options *options, bool embed);

/* ---- Settings ----------------------------------------------------------------------------- */

/* Options as text, for command lines and libarchive's option strings:
 *
 *   level=1..9   threads=N (0: all cores)   stride=auto|off|2|4|8   huffman-only
 *   table=NAME|ID|auto   table-file=FILE   embed-table   catalog=FILE
 *
 * A name may have the prefix "huffman:" or "hufar:", and "compression-level" means "level". The
 * defaults are those of hufar_options, except that huffman-only is off and the user's catalog is
 * used. Setting a value touches no file. */
typedef struct hufar_settings hufar_settings;

hufar_settings *hufar_settings_new(void);
void hufar_settings_free(hufar_settings *settings);

/* A switch takes "1" or "0", and NULL restores a default. An unknown name without our prefix may
 * be meant for another module, and gives HUFAR_ERROR_FOREIGN. Any other mistake gives
 * HUFAR_ERROR_ARGUMENT. A failed call changes nothing. */
hufar_status hufar_settings_set(hufar_settings *settings, const char *name, const char *value);
/* The same for a comma-separated list of NAME=VALUE, SWITCH and !NAME (restore the default). */
hufar_status hufar_settings_parse(hufar_settings *settings, const char *list);
/* The value that was set, or NULL if there is none. Valid until the settings change. */
const char *hufar_settings_get(const hufar_settings *settings, const char *name);

/* Loads the table and makes options for an encoder, or else for a decoder, which ignores `table`.
 * The table is kept for later calls until a value is set. The settings own *options, which is NULL
 * on failure. Free the encoders and decoders made from it before the next load, and before the
 * settings. After HUFAR_ERROR_IO, errno gives the cause. */
hufar_status hufar_settings_load(hufar_settings *settings, bool compressing,
                                 const hufar_options **options);
/* The last call's failure in words, or "". Valid until the next call. */
const char *hufar_settings_error(const hufar_settings *settings);

/* ---- Whole buffers ------------------------------------------------------------------------ */

/* Enough room to compress any `size` bytes, or 0 if that overflows. For an embedded table, add
 * hufar_table_file_size(), or HUFAR_TABLE_FILE_MAX if the table is yet to be picked. */
size_t hufar_compress_bound(size_t size);

/* The buffers must not overlap, and either may be NULL if its size is 0. On failure *written
 * is 0. Bytes of dst past *written are unspecified. */
hufar_status hufar_compress(void *dst, size_t capacity, size_t *written, const void *src,
                            size_t size, const hufar_options *options);
/* Decodes every stream in src, with the same rules. */
hufar_status hufar_decompress(void *dst, size_t capacity, size_t *written, const void *src,
                              size_t size, const hufar_options *options);
/* The capacity that hufar_decompress() needs, from the block headers alone. */
hufar_status hufar_decompressed_size(uint64_t *original_size, const void *src, size_t size);

/* ---- Streams ------------------------------------------------------------------------------ */

/* Each callback returns 0 or an errno value, and runs only on the thread that made the call. */

/* Takes all `size` bytes. */
typedef int hufar_write_fn(void *context, const void *data, size_t size);
/* Gives 1 to `capacity` bytes, or 0 at the end of the input. */
typedef int hufar_read_fn(void *context, void *buffer, size_t capacity, size_t *size);
/* Moves to `offset` bytes from where reading began. Past the end, the next read gives 0 bytes. */
typedef int hufar_seek_fn(void *context, uint64_t offset);

/* After a failure, every call on an encoder or decoder repeats it until the next _start.
 * A child of fork() may free one that it inherited, or start it again, but not continue its
 * stream. */
typedef struct hufar_encoder hufar_encoder;

/* Copies the options. */
hufar_encoder *hufar_encoder_new(const hufar_options *options);
/* An unfinished stream is left without its end marker, so no reader will accept it. */
void hufar_encoder_free(hufar_encoder *encoder);
/* Begins a stream, and abandons any unfinished one. Buffers and threads are reused. */
void hufar_encoder_start(hufar_encoder *encoder, hufar_write_fn *write, void *context);
hufar_status hufar_encoder_write(hufar_encoder *encoder, const void *data, size_t size);
/* Writes all that `read` gives, which it reads straight into the encoder's own buffers. */
hufar_status hufar_encoder_write_from(hufar_encoder *encoder, hufar_read_fn *read, void *context);
/* Writes what is pending, and the end marker. */
hufar_status hufar_encoder_finish(hufar_encoder *encoder);
/* Whether any block written since the start uses a table. A block does only where that pays. */
bool hufar_encoder_used_table(const hufar_encoder *encoder);
/* The failure in words, or "". Valid until the next call on the encoder. */
const char *hufar_encoder_error(const hufar_encoder *encoder);

typedef struct hufar_decoder hufar_decoder;

#define HUFAR_MAGIC "\x89HUF" /* how every stream begins */
#define HUFAR_MAGIC_SIZE 4
#define HUFAR_SIZE_UNKNOWN UINT64_MAX

/* Copies the options. */
hufar_decoder *hufar_decoder_new(const hufar_options *options);
void hufar_decoder_free(hufar_decoder *decoder);
/* Begins to read one or more streams, end to end. `seek` is NULL for a pipe. */
void hufar_decoder_start(hufar_decoder *decoder, hufar_read_fn *read, hufar_seek_fn *seek,
                         void *context);
/* The same for a buffer, which must last until the decoder is freed or started again. */
void hufar_decoder_start_memory(hufar_decoder *decoder, const void *src, size_t size);
/* Lends the next bytes, already verified, until the next read, resume, start or free.
 * *size is 0 at the end of the input. */
hufar_status hufar_decoder_read(hufar_decoder *decoder, const void **data, size_t *size);
/* Moves to a position in the original bytes, or to their end if that comes first, and says
 * which in *reached. The blocks passed over are not decoded: only their headers are checked.
 * Going back needs a source that can seek. Without one the result is HUFAR_ERROR_ARGUMENT,
 * and reading may go on from the old position. */
hufar_status hufar_decoder_seek(hufar_decoder *decoder, uint64_t position, uint64_t *reached);
/* Salvage: after a failed read, clears the failure and moves to the next valid block header, or to
 * the end. *lost is the number of original bytes passed over, or HUFAR_SIZE_UNKNOWN if what follows
 * is not the same stream. If one damaged range covers the end of a stream and the start of the
 * next, they may be taken for one stream, and the number is then too low. The next read may fail in
 * turn. A failure of memory or of a callback is returned again. */
hufar_status hufar_decoder_resume(hufar_decoder *decoder, uint64_t *lost);
/* The failure in words, with its offset in the input, or "". Valid until the next call. */
const char *hufar_decoder_error(const hufar_decoder *decoder);

/* What a block header says. Valid until the next call on its decoder. */
typedef struct hufar_block hufar_block;

/* Lists the blocks, in place of reading them: needs no table and decodes nothing.
 * *block is NULL at the end of the input. Every stream has at least one block. */
hufar_status hufar_decoder_next_block(hufar_decoder *decoder, const hufar_block **block);
bool hufar_block_starts_stream(const hufar_block *block);
size_t hufar_block_original_size(const hufar_block *block);
/* With the block's header, and for the first block, the stream's header and embedded table. */
size_t hufar_block_compressed_size(const hufar_block *block);
/* A static string: "stored", "repeat", "bytes", "table", "planes" or "phrases", and in format 2
 * also "matches", "mixed" or "differences". Later releases may add more. */
const char *hufar_block_coding(const hufar_block *block);
/* The identity of the table that the block's stream names or embeds, or 0. */
uint64_t hufar_block_table_id(const hufar_block *block);
/* The table that the block's stream embeds, or NULL. Take a reference to keep it. */
hufar_table *hufar_block_embedded_table(const hufar_block *block);

/* ---- Appending and random access ---------------------------------------------------------- */

/* Like hufar_encoder_start(), but the output begins with the first `size` original bytes of the
 * decoder's input. Whole blocks are copied without being decoded, and the rest goes into a new
 * stream. The decoder must be started on input that can seek, and be started again before reuse.
 * Its failures become the encoder's. */
hufar_status hufar_encoder_start_from(hufar_encoder *encoder, hufar_write_fn *write, void *context,
                                      hufar_decoder *decoder, uint64_t size);

/* An appendix is data about a stream's content, such as the index of a tar. It lies at the end,
 * together with a seek table, in blocks that every decoder skips. */
#define HUFAR_APPENDIX_MAX (256UL << 20)

/* Like hufar_encoder_finish(), and stores `size` bytes, uncompressed, as the appendix. A size past
 * the limit gives HUFAR_ERROR_LIMIT. `data` may be NULL if it is 0. */
hufar_status hufar_encoder_finish_with_appendix(hufar_encoder *encoder, const void *data,
                                                size_t size);
/* Reads the appendix at the end of an input that can seek and has `input_size` bytes, and moves to
 * position 0. Seeks then go straight to their block, and hufar_decoder_next_block() checks the seek
 * table. *data is verified, and lasts until the next load, start or free. It is NULL if there is no
 * appendix for the whole input, as with joined files. A damaged one gives HUFAR_ERROR_DAMAGED;
 * start again to read without it. A crafted seek table can lead a seek to the wrong block, so list
 * the blocks first if the input is not trusted. */
hufar_status hufar_decoder_load_appendix(hufar_decoder *decoder, uint64_t input_size,
                                         const void **data, size_t *size);

/* ---- Tables ------------------------------------------------------------------------------- */

/* A table is immutable and reference-counted: any number of threads may share one. */

#define HUFAR_TABLE_MAGIC "\x89HUT" /* how every table file begins; HUFAR_MAGIC_SIZE bytes */
#define HUFAR_TABLE_FILE_MAX (2UL << 20)

/* Checks and loads a table file, which need not be trusted. On failure *table is NULL, and
 * *cause (unless cause is NULL) is a static string that says what is wrong. */
hufar_status hufar_table_load(hufar_table **table, const void *data, size_t size,
                              const char **cause);
/* Adds a reference, and returns `table`, which may be NULL. */
hufar_table *hufar_table_ref(hufar_table *table);
/* Drops a reference. */
void hufar_table_free(hufar_table *table);

/* The table as a file. The bytes last as long as the table. */
const void *hufar_table_file_data(const hufar_table *table);
size_t hufar_table_file_size(const hufar_table *table);
/* A hash of the content, never 0. As text it is 16 lower-case hexadecimal digits. */
uint64_t hufar_table_id(const hufar_table *table);
/* Bits a byte to expect from the table alone, without matches, on data like the training data. */
double hufar_table_expected_bits(const hufar_table *table);
/* How often training saw a byte. The 256 counts add up to less than 2^63. */
uint64_t hufar_table_byte_count(const hufar_table *table, uint8_t byte);
/* The length of a byte's code word, 1 to 24. The word is the low bits of *word, first bit
 * highest. */
unsigned hufar_table_byte_code(const hufar_table *table, uint8_t byte, uint32_t *word);
/* The number of phrases, the 256 single bytes among them; 0 for a table of bytes alone. */
size_t hufar_table_phrase_count(const hufar_table *table);
/* The bytes of a phrase, shortest code word first; NULL past the last. */
const void *hufar_table_phrase(const hufar_table *table, size_t index, size_t *size,
                               unsigned *code_length);

/* ---- Training ----------------------------------------------------------------------------- */

/* Counts bytes exactly, and keeps an even sample for phrases, in bounded memory. */
typedef struct hufar_trainer hufar_trainer;
/* `done` of `total` steps are complete. */
typedef void hufar_progress_fn(void *context, uint64_t done, uint64_t total);

hufar_trainer *hufar_trainer_new(void);
void hufar_trainer_free(hufar_trainer *trainer);
/* Whether to learn phrases; the default is true. Set it before adding data. */
void hufar_trainer_set_phrases(hufar_trainer *trainer, bool learn);
/* Reports the progress of hufar_trainer_build(); NULL for none. */
void hufar_trainer_set_progress(hufar_trainer *trainer, hufar_progress_fn *progress, void *context);
/* How the data is sliced into calls makes no difference. A total of 2^63 bytes or more gives
 * HUFAR_ERROR_LIMIT. A failed call adds nothing. */
hufar_status hufar_trainer_add(hufar_trainer *trainer, const void *data, size_t size);
hufar_status hufar_trainer_add_counts(hufar_trainer *trainer, const uint64_t counts[256]);
/* Builds a table from the data added, and from all that `base` saw unless that is NULL.
 * Deterministic, and leaves the trainer as it was. With nothing added: HUFAR_ERROR_NO_DATA. */
hufar_status hufar_trainer_build(const hufar_trainer *trainer, const hufar_table *base,
                                 hufar_table **table);

/* ---- Huffman's method --------------------------------------------------------------------- */

/* Builds the optimal tree over the symbols whose count is not 0. Nodes 0 to symbols - 1 are the
 * symbols. Merge k makes node symbols + k from children[2k], the lighter, and children[2k + 1];
 * among equal weights the lower node goes first. `children` has room for 2 * symbols entries.
 * Counts that add up to 2^64 or more give HUFAR_ERROR_LIMIT. */
hufar_status hufar_huffman_merges(size_t *children, size_t *merge_count, const uint64_t *counts,
                                  size_t symbols);
/* The bytes that a block spends on storing the optimal tree for these counts: 0 for fewer than
 * two symbols, which need none. */
size_t hufar_huffman_stored_size(const uint64_t counts[256]);

#ifdef __cplusplus
}
#endif

#endif
