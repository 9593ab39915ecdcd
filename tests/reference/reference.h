/* The reference decoder: docs/format.md as a program, section by section. It is written from that
 * page alone, shares no code with src/, and gives up all speed to be plain. One thread only. */
#ifndef TESTS_REFERENCE_H
#define TESTS_REFERENCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    FORMAT_1_BLOCK_MAX = 262144,
    BLOCK_MAX = 4194304,
    DIFFERENCES_MAX = 262144,
    CODE_LENGTH_MAX = 24,
    TABLE_FILE_MAX = 2097152,
    PHRASES_MAX = 32768,
    PHRASE_SIZE_MAX = 32,
    SYMBOLS = 256,
    GROUP_WIDTH_MAX = 6,
    RUN_SIZE = 16384,
    NODE_BY_NODE_MIN = 2048
};

enum flags { NO_TABLE, NAMED_TABLE, EMBEDDED_TABLE };
enum coding { STORED, REPEAT, BYTES, TABLE, PLANES, PHRASES, MATCHES, MIXED, DIFFERENCES, CODINGS };

/* ---- input.c: "Conventions" ---- */

/* Runs a step. Returns NULL, or the first rule that its input broke. */
const char *attempt(void (*step)(void *context), void *context);
/* Ends the attempt. Nothing here allocates, so there is nothing to undo. */
_Noreturn void refuse(const char *rule);
#define must(holds, rule) ((holds) ? (void)0 : refuse(rule))

/* Bytes not yet read. */
struct input {
    const uint8_t *next;
    size_t left;
    const char *overrun; /* the rule that reading past them breaks */
};

const uint8_t *take_bytes(struct input *input, size_t size);
uint64_t take_integer(struct input *input, size_t size);
uint64_t take_varint(struct input *input);

/* Begins as {.input = input}. It takes whole bytes, so dropping it skips the padding. */
struct bit_string {
    struct input *input;
    unsigned byte;
    unsigned bits_left;
};

unsigned take_bits(struct bit_string *string, unsigned count);

/* ---- code.c: "Code lengths" and "The tree of a code" ---- */

/* 2^-length, in units that make a complete code add up to CODE_SPACE. */
#define CODE_SPACE ((uint64_t)1 << CODE_LENGTH_MAX)
#define CODE_SHARE(length) (CODE_SPACE >> (length))

struct group {
    unsigned first; /* where its members begin in the list of all, sorted by length */
    unsigned width;
    unsigned depth;
};

struct node {
    const struct group *group; /* NULL for an inner node */
    const struct node *child[2];
};

struct code {
    uint8_t lengths[SYMBOLS];
    uint8_t sorted[SYMBOLS]; /* the symbols by length, then by value */
    struct group groups[SYMBOLS];
    unsigned group_count;
    struct node nodes[2 * SYMBOLS]; /* the root is first */
    unsigned node_count;
};

/* The largest width, up to `widest`, of a group that `members` can fill. */
unsigned group_width(unsigned members, unsigned widest);
void check_complete(const struct code *code);
/* Fills in the rest of a complete code from its lengths. */
void build_tree(struct code *code);
void take_code(struct input *input, struct code *code);

/* ---- sequence.c: "Sequences" ---- */

void take_sequence(struct input *input, const struct code *code, uint8_t *symbols, size_t count);

/* ---- table.c: "Table files" ---- */

struct phrase {
    uint8_t bytes[PHRASE_SIZE_MAX];
    unsigned size;
    unsigned length; /* of its code word */
};

/* Too large for the stack. */
struct table {
    uint64_t identity;
    uint64_t expected_bits; /* times 65,536 */
    uint64_t counts[SYMBOLS];
    struct code byte_code;
    unsigned phrase_count;
    struct phrase phrases[PHRASES_MAX];
    const struct phrase *sorted[PHRASES_MAX]; /* by length, then as in the file */
    struct group phrase_groups[SYMBOLS];
    struct code group_code;
};

void decode_table(const uint8_t *file, size_t size, struct table *table);

/* ---- payload.c: "Payloads" ---- */

struct block {
    enum coding coding;
    size_t size;
    uint64_t checksum;
    struct input payload;      /* without the table's identity */
    const struct table *table; /* for codings 3, 5 and 7 */
    uint8_t *original;         /* room for `size` bytes */
};

bool uses_table(enum coding coding);
/* Stored bytes, which are XORed with the checksum. */
void take_masked(struct block *block, uint8_t *bytes, size_t count);
/* Takes the index of a phrase whose group is known. */
const struct phrase *take_phrase(struct bit_string *indexes, const struct table *table,
                                 unsigned group_number);
void decode_payload(struct block *block);

/* ---- substream.c: "Substreams" ---- */

enum { SUBSTREAM_MAX = DIFFERENCES_MAX / 2 }; /* a plane of the narrowest numbers */
enum mode { MODE_STORED, MODE_REPEAT, MODE_CODED, MODE_SPARSE, MODES };

void take_substream(struct block *block, uint8_t *list, size_t n);

/* ---- matches.c: "Matches" and "Choices"; predefined.c: "Predefined codes" ---- */

enum { REPEATED_OFFSETS = 4, OFFSET_SYMBOLS = 164 };
enum field { LITERALS, TOKENS, LITERAL_ESCAPES, MATCH_ESCAPES, OFFSETS, FIELDS };
enum literal_choice { AS_SUBSTREAM, AS_TABLE_BYTES, AS_PHRASES };

/* For any field but the literals, and a choice that is not 0. */
const struct code *predefined_code(enum field field, unsigned choice);
void decode_matches(struct block *block);

/* ---- differences.c: "Differences" ---- */

void decode_differences(struct block *block);

/* ---- stream.c: "Streams" ---- */

struct file {
    const uint8_t *data;
    size_t size;
    const struct table *at_hand; /* for streams that name a table; may be NULL */
    int (*write)(void *context, const void *data, size_t size); /* takes each sound block */
    void *context;
};

void decode_file(const struct file *file);

/* Where a block is: the fields of a point of a seek table. */
struct point {
    uint64_t offset;
    uint64_t position;
    uint64_t stream_offset;
    uint64_t stream_position;
    uint64_t link;
};

/* Follows the headers from a point, or from the start if that is NULL, to the end of the file, and
 * decodes no payload. `visit` learns where each block is, and whether a point may be there. */
void follow_headers(const struct file *file, const struct point *from,
                    void (*visit)(void *context, const struct point *block, bool may_be_point),
                    void *context);

/* ---- appendix.c: "The appendix" and "The seek table" ---- */

enum { POINTS_MAX = 1023, PIECE_SIZE = 262144, LONG_HEADER_SIZE = 33, LOCATOR_SIZE = 25 };

struct appendix {
    uint8_t *body; /* the caller's: room for as many bytes as the file has */
    bool is_present;
    uint64_t body_offset;
    unsigned point_count;
    struct point points[POINTS_MAX];
    struct input data; /* within the body */
};

/* It refuses a damaged appendix. */
void decode_appendix(const struct file *file, struct appendix *appendix);
/* Follows all the headers, of a file whose content is valid. */
bool points_are_true(const struct file *file, const struct appendix *appendix);

/* ---- index.c: "The member index" ---- */

enum { MEMBER_NAME_MAX = 65535, OWNER_NAME_MAX = 255, PAGE_MAX = 1048576 };

struct record {
    unsigned type;
    char name[MEMBER_NAME_MAX + 1];
    char target[MEMBER_NAME_MAX + 1]; /* empty unless it is a link */
    uint64_t position;
    uint64_t header_size; /* in bytes */
    uint64_t size;
    bool has_details;
    uint64_t mode;
    uint64_t user;
    uint64_t group;
    char user_name[OWNER_NAME_MAX + 1];
    char group_name[OWNER_NAME_MAX + 1];
    uint64_t time;
};

/* Passes each record to `visit`. Returns false if the data is no index. */
bool decode_index(struct input data, void (*visit)(void *context, const struct record *record),
                  void *context);

/* ---- What has been met so far, for tests to prove their reach. No part of decoding. ---- */

enum layout { WORD_BY_WORD, NODE_BY_NODE, LAYOUTS };

enum feature {
    SPARSE_BITMAP = 1 << 0,
    LONG_LITERAL_LENGTH = 1 << 1,
    LONG_MATCH_LENGTH = 1 << 2,
    ESCAPE_BELOW_ITS_VALUE = 1 << 3,
    OVERLAP = 1 << 4,
    SEVERAL_SECTIONS = 1 << 5,
    GAP = 1 << 6,
    TAIL = 1 << 7,
    LARGE_BLOCK = 1 << 8, /* one that format 1 would not allow */
    ALL_FEATURES = (1 << 9) - 1
};

extern struct census {
    enum coding current;
    bool codings[CODINGS][2];          /* after a short header, and after a long one */
    unsigned widths[CODINGS][LAYOUTS]; /* bit w: a symbol came from a group of width w */
    unsigned plane_codings[9];         /* by stride; bit c: a plane had coding c */
    unsigned modes[CODINGS];           /* bit m: a substream had mode m */
    unsigned choices[FIELDS];          /* bit c: the field had choice c, and was not empty */
    unsigned repeated_offsets;         /* bit s: an offset had symbol s, below 4 */
    unsigned plain_bits;               /* bit w: an offset had w plain bits */
    unsigned number_widths[2];         /* the widths ORed: little-endian, and big-endian */
    unsigned lag_counts;               /* bit n: n of a block's lags were not 0 */
    unsigned features;                 /* a set of enum feature */
} census;

#endif
