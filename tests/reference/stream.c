/* "Streams", "Stream header" and "Block headers". */
#include "reference/reference.h"

#include <string.h>
#include <xxhash.h>

struct stream {
    uint64_t version;
    enum flags flags;
    uint64_t table_identity;
    const struct table *table; /* NULL if there is none, or it is not at hand */
    uint64_t position;         /* what the next block header must say */
    uint32_t link;             /* likewise */
    bool has_blocks;
};

struct header {
    bool is_long;
    bool is_last;
    uint64_t coding;
    uint64_t size;
    uint64_t payload_size;
    uint64_t checksum;
};

/* Of all that has been taken since `start`. */
static uint64_t hash_since(const uint8_t *start, const struct input *input)
{
    return XXH3_64bits_withSeed(start, (size_t)(input->next - start), 0);
}

static const struct table *take_embedded_table(struct input *input, uint64_t size)
{
    static struct table table;
    must(size <= TABLE_FILE_MAX, "an embedded table is at most 2 MiB");
    decode_table(take_bytes(input, size), size, &table);
    return &table;
}

static struct stream take_stream_header(struct input *input, const struct table *at_hand)
{
    const uint8_t *start = input->next;
    for (size_t i = 0; i < 4; i++)
        must(*take_bytes(input, 1) == (uint8_t) "\x89HUF"[i], "a stream begins with its magic");
    const uint64_t version = take_integer(input, 1);
    must(version == 1 || version == 2, "a stream's version is 1 or 2");
    const uint64_t flags = take_integer(input, 1);
    must(flags <= EMBEDDED_TABLE, "a stream's flags are 0, 1 or 2");

    struct stream stream = {.version = version, .flags = (enum flags)flags};
    const uint64_t named_identity = flags == NAMED_TABLE ? take_integer(input, 8) : 0;
    const uint64_t embedded_size = flags == EMBEDDED_TABLE ? take_integer(input, 4) : 0;
    stream.link = (uint32_t)hash_since(start, input);

    if (flags == NAMED_TABLE) {
        stream.table_identity = named_identity;
        stream.table = at_hand && at_hand->identity == named_identity ? at_hand : NULL;
    } else if (flags == EMBEDDED_TABLE) {
        stream.table = take_embedded_table(input, embedded_size);
        stream.table_identity = stream.table->identity;
    }
    return stream;
}

static struct header take_long_header(struct input *input, struct stream *stream)
{
    const uint8_t *start = input->next;
    const uint64_t mark = take_integer(input, 2);
    const uint64_t coding_and_last = take_integer(input, 1);
    struct header header = {
        .is_long = true, .is_last = coding_and_last >= 128, .coding = coding_and_last % 128};
    header.size = take_integer(input, 3);
    header.payload_size = take_integer(input, 3);
    header.checksum = take_integer(input, 8);
    const uint64_t position = take_integer(input, 8);
    const uint64_t link = take_integer(input, 4);
    const uint32_t check = (uint32_t)hash_since(start, input);

    must(take_integer(input, 4) == check, "a long header passes its check");
    must(mark == 0x0cb1, "a long header begins with its mark");
    must(position == stream->position, "a block's position is the sum of the earlier sizes");
    must(link == stream->link, "a block links to the header before it");
    stream->link = check;
    stream->has_blocks = true;
    return header;
}

static struct header take_short_header(struct input *input, const struct stream *stream)
{
    must(!stream->has_blocks, "a short header is its stream's first");
    const uint8_t *start = input->next;
    struct header header = {.is_long = false, .is_last = true};
    header.coding = take_integer(input, 1);
    header.size = take_integer(input, 3);
    header.payload_size = take_integer(input, 3);
    header.checksum = take_integer(input, 4);
    const uint16_t check = (uint16_t)hash_since(start, input);

    must(take_integer(input, 2) == check, "a short header passes its check");
    must(header.coding < 128, "a short header begins with a byte below 128");
    return header;
}

static void check_format_1_limits(const struct header *header)
{
    must(header->coding <= PHRASES, "a block's coding is 0 to 5 in format 1");
    must(header->size <= FORMAT_1_BLOCK_MAX,
         "a block has at most 262,144 original bytes in format 1");
    must(header->payload_size <= FORMAT_1_BLOCK_MAX,
         "a payload has at most 262,144 bytes in format 1");
}

static struct header take_block_header(struct input *input, struct stream *stream)
{
    must(input->left > 0, input->overrun);
    const struct header header =
        *input->next == 0xb1 ? take_long_header(input, stream) : take_short_header(input, stream);
    must(header.size >= 1 || header.coding == STORED, "an empty block has coding 0");
    if (stream->version == 1)
        check_format_1_limits(&header);
    must(header.coding < CODINGS, "a block's coding is 0 to 8");
    must(header.size <= BLOCK_MAX, "a block has at most 4,194,304 original bytes");
    must(header.payload_size <= BLOCK_MAX, "a payload has at most 4,194,304 bytes");
    must(header.size <= UINT64_MAX - stream->position, "a stream has fewer than 2^64 bytes");
    census.codings[header.coding][header.is_long] = true;
    if (header.size > FORMAT_1_BLOCK_MAX)
        census.features |= LARGE_BLOCK;
    return header;
}

static void remove_table_identity(struct input *payload, const struct stream *stream)
{
    const char *rule = "the payload ends with the table's identity";
    must(payload->left >= 8, rule);
    payload->left -= 8;
    struct input end = {payload->next + payload->left, 8, rule};
    must(take_integer(&end, 8) == stream->table_identity, rule);
}

/* Returns the original bytes, which last until the next block. */
static const uint8_t *take_payload(struct input *input, const struct stream *stream,
                                   const struct header *header)
{
    static uint8_t original[BLOCK_MAX];
    struct block block = {
        .coding = (enum coding)header->coding,
        .size = header->size,
        .checksum = header->checksum,
        .payload = {.next = take_bytes(input, header->payload_size), .left = header->payload_size},
        .table = stream->table,
        .original = original,
    };
    if (uses_table(block.coding)) {
        must(stream->flags != NO_TABLE,
             "codings 3 and 5 occur only in a stream with a table, as does 7");
        must(stream->table, "the named table is at hand");
        if (header->is_long)
            remove_table_identity(&block.payload, stream);
    }
    if (block.size > 0)
        decode_payload(&block);

    const uint64_t hash = XXH3_64bits_withSeed(original, block.size, stream->position);
    must(header->checksum == (header->is_long ? hash : (uint32_t)hash),
         "the original bytes have the header's checksum");
    return original;
}

static void take_stream(struct input *input, const struct file *file)
{
    struct stream stream = take_stream_header(input, file->at_hand);
    struct header header;
    do {
        header = take_block_header(input, &stream);
        file->write(file->context, take_payload(input, &stream, &header), header.size);
        stream.position += header.size;
    } while (!header.is_last);
}

void decode_file(const struct file *file)
{
    struct input input = {file->data, file->size, "a stream goes on to the end of its last block"};
    do {
        take_stream(&input, file);
        while (input.left > 0 && *input.next == 0)
            take_bytes(&input, 1);
    } while (input.left > 0);
}

/* Takes up a stream in the middle, with the position and link that the point states. */
static struct stream enter_stream(struct input *input, const struct point *point)
{
    struct input header = *input;
    take_bytes(&header, point->stream_offset);
    struct stream stream = take_stream_header(&header, NULL);
    stream.position = point->position - point->stream_position;
    stream.link = (uint32_t)point->link;
    stream.has_blocks = true;
    take_bytes(input, point->offset);
    return stream;
}

void follow_headers(const struct file *file, const struct point *from,
                    void (*visit)(void *context, const struct point *block, bool may_be_point),
                    void *context)
{
    struct input input = {file->data, file->size, "a stream goes on to the end of its last block"};
    struct stream stream = from ? enter_stream(&input, from) : take_stream_header(&input, NULL);
    struct point block = from ? *from : (struct point){0};
    for (;;) {
        const bool is_first = !stream.has_blocks;
        block.offset = file->size - input.left;
        block.link = stream.link;
        const struct header header = take_block_header(&input, &stream);
        take_bytes(&input, header.payload_size);
        visit(context, &block, header.size > 0 && !is_first);
        stream.position += header.size;
        block.position += header.size;
        if (!header.is_last)
            continue;

        while (input.left > 0 && *input.next == 0)
            take_bytes(&input, 1);
        if (input.left == 0)
            return;
        block.stream_offset = file->size - input.left;
        block.stream_position = block.position;
        stream = take_stream_header(&input, NULL);
    }
}
