/* The programs refuse what is past a stated limit, in 256 MiB of address space. An input that goes
 * on for ever shows that they do so at once. */
#include "faults/craft.h"

#include "table/file.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* A sanitizer reserves terabytes, so there the limits are tested without the cap. */
#ifndef __has_feature
#define __has_feature(feature) 0
#endif
#if defined __SANITIZE_ADDRESS__ || defined __SANITIZE_THREAD__ ||                                 \
    __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define IS_SANITIZED true
#define CAPPED ""
#else
#define IS_SANITIZED false
#define CAPPED "ulimit -v 262144 && "
#endif

static void assert_stream_refused(struct bytes stream, const char *cause)
{
    static const char *const readers[] = {"huf -t", "huf -l", "huftar -t", "huftar -x",
                                          "huftab train t --archives -"};
    write_file("start", stream.data, stream.size);
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        assert_exit(1, CAPPED "%s < <(cat start /dev/zero)", readers[i]);
        assert_contains(run_stderr(), cause);
    }
    free(stream.data);
}

static void assert_block_limit(unsigned format, size_t limit, const char *cause)
{
    const struct hfr_block blocks[] = {
        {.coding = HFR_REPEAT, .size = limit + 1, .payload_size = 1},
        {.coding = HFR_BYTES, .size = 1, .payload_size = limit + 1},
        {.coding = HFR_STORED, .size = 0xffffff, .payload_size = 0xffffff},
    };
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        struct bytes stream = {0};
        craft_stream_header(&stream, format, 0, 0);
        craft_block_header(&stream, blocks[i], true);
        assert_stream_refused(stream, cause);
    }
}

static void block_size(void **state)
{
    (void)state;
    assert_block_limit(HFR_FORMAT_HUFFMAN_ONLY, 256 * KIB, "past the limit of 262144");
    assert_block_limit(HFR_FORMAT_LATEST, 4 * MIB, "past the limit of 4194304");
}

static void assert_table_refused(const char *path, const char *cause)
{
    static const char *const loaders[] = {"huf -c /dev/null --table-file",
                                          "huftar -cf a.huf /dev/null --table-file",
                                          "huftab import"};
    for (size_t i = 0; i < COUNT_OF(loaders); i++) {
        assert_exit(1, CAPPED "%s %s", loaders[i], path);
        assert_contains(run_stderr(), cause);
    }
}

static void table_size(void **state)
{
    (void)state;
    const uint64_t sizes[] = {HUFAR_TABLE_FILE_MAX + 1, UINT32_MAX};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        struct bytes stream = {0};
        craft_stream_header(&stream, HFR_FORMAT_LATEST, HFR_FLAG_EMBEDDED_TABLE, sizes[i]);
        assert_stream_refused(stream, "past the limit of 2097152");
    }
    write_file("start", HUFAR_TABLE_MAGIC "\1\0\xff\xff\xff\xff", 10);
    assert_table_refused("<(cat start /dev/zero)", "2 MiB");
}

static void assert_content_refused(const struct hfr_table_content *content, const char *cause)
{
    size_t size = 0;
    uint8_t *file = hfr_write_table_file(content, &size);
    write_file("table", file, size);
    assert_table_refused("table", cause);

    struct bytes stream = {0};
    craft_stream_header(&stream, HFR_FORMAT_LATEST, HFR_FLAG_EMBEDDED_TABLE, size);
    append_bytes(&stream, file, size);
    assert_stream_refused(stream, cause);
    free(file);
}

static void code_length_and_phrase_count(void **state)
{
    (void)state;
    struct hfr_table_content content = {0};
    memset(content.byte_lengths, 25, sizeof content.byte_lengths);
    assert_content_refused(&content, "24 bits");

    memset(content.byte_lengths, 8, sizeof content.byte_lengths);
    content.phrases.items = calloc(HFR_PHRASE_COUNT_MAX + 1, sizeof *content.phrases.items);
    for (size_t i = 0; i <= HFR_PHRASE_COUNT_MAX; i++)
        content.phrases.items[i] = (struct hfr_phrase){
            .bytes = {(uint8_t)(i >> 8), (uint8_t)i}, .size = 2, .code_length = 25};

    content.phrases.count = 256;
    assert_content_refused(&content, "code length out of range");
    content.phrases.count = HFR_PHRASE_COUNT_MAX + 1;
    assert_content_refused(&content, "more than 32768 phrases");
    free(content.phrases.items);
}

static void thread_count(void **state)
{
    (void)state;
    static const char *const commands[] = {"huf -T65", "huf -d --threads 4294967297",
                                           "huftar -c --threads 65 /dev/null"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_exit(2, CAPPED "%s < /dev/zero", commands[i]);
        assert_contains(run_stderr(), "64");
    }
}

/* Format 2's buffers for so many jobs would not fit under the cap, and it must do with fewer. */
static void the_most_threads_do_real_work(void **state)
{
    (void)state;
    write_data_file("piece", MIB, DATA_MIXED, 1);
    assert_runs("cat $(printf 'piece %%.0s' {1..50}) > data");
    assert_runs(CAPPED "huf --huffman-only -9 -T64 data && huf -T64 -dc data.huf | cmp - data");
    assert_runs(CAPPED "huftar --huffman-only -9 --threads 64 -cf a.huf data && "
                       "huftar --threads 64 -xOf a.huf | cmp - data");
    assert_runs(CAPPED "cat data data | huf -1 -T64 | huf -T64 -d | cmp - <(cat data data)");
}

/* The most resident memory of any one process of a command. It runs from a child, as the system
 * keeps only one maximum for all of a process's children. */
static size_t peak_memory(const char *command, int threads)
{
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0)
        _exit(run("T=%d; %s", threads, command));
    int status = 0;
    struct rusage usage;
    assert_int_equal(wait4(child, &status, 0, &usage), child);
    assert_int_equal(status, 0);
    return (size_t)usage.ru_maxrss * KIB;
}

/* Each block is of the largest size and hardly shrinks, and there are enough to fill every buffer.
 */
static void memory_at_the_default_level(void **state)
{
    (void)state;
    static const char *const commands[] = {
        "huf -T$T < data | cat > data.huf", "huf -T$T -d < data.huf | cmp - data",
        "huftar --threads $T -cf a.huf data", "huftar --threads $T -xOf a.huf | cmp - data"};
    if (IS_SANITIZED)
        skip();
    write_data_file("piece", 1800 * KIB, DATA_RANDOM, 1);
    assert_runs(
        "{ cat piece; head -c 248K piece; } > chunk; cat $(printf 'chunk %%.0s' {1..14}) > data");
    for (int threads = 1; threads <= 4; threads += 3)
        for (size_t i = 0; i < COUNT_OF(commands); i++)
            assert_in_range(peak_memory(commands[i], threads), 3 * MIB,
                            (size_t)(threads + 1) * 16 * MIB);
}

static void name_length(void **state)
{
    (void)state;
    static const char *const commands[] = {"huftab train %s /dev/zero", "huftab rename t %s",
                                           "huftab import table %s"};
    assert_runs("echo data | huftab train t - && huftab export t -o table");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_int_not_equal(run(CAPPED "eval $(printf '%s' $(printf %%0256d 0))", commands[i]), 0);
        assert_contains(run_stderr(), "255");
    }
    assert_runs(CAPPED "huftab rename t $(printf %%0255d 0)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(block_size),
        scratch_test(table_size),
        scratch_test(code_length_and_phrase_count),
        scratch_test(thread_count),
        scratch_test(the_most_threads_do_real_work),
        scratch_test(memory_at_the_default_level),
        scratch_test(name_length),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
