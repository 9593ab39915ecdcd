/* Joined, padded, cut and damaged input, and --salvage. */
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

struct format {
    const char *options;
    size_t block_size; /* the most that damage in one place may cost */
};

static struct format format_1 = {"--huffman-only", 256 * KIB};
static struct format format_2 = {"", 2 * MIB};

/* A scratch test for each format, which is its state. */
#define format_test(test, format)                                                                  \
    {                                                                                              \
#test " in " #format, test, enter_scratch, leave_scratch, &(format)                        \
    }
#define format_tests(test) format_test(test, format_1), format_test(test, format_2)

static size_t original_size(const struct format *format)
{
    return 3 * format->block_size;
}

/* Returns the offset of the stream's middle, which is in the second of three blocks. */
static long make_stream(const struct format *format)
{
    size_t size = 0;
    write_data_file("original", original_size(format), DATA_TEXT, 1);
    assert_runs("huf %s -o a.huf original", format->options);
    free(read_file("a.huf", &size));
    return (long)size / 2;
}

static void reads_joined_streams_at_any_read_size(void **state)
{
    (void)state;
    assert_runs(
        "{ echo 1 | huf; huf </dev/null; echo 2 | huf -H; head -c 700 /dev/zero; } >a.huf && "
        "for size in 1 3 4096; do dd if=a.huf bs=$size status=none | hufcat -f; done");
    assert_string_equal(run_stdout(), "1\n2\n1\n2\n1\n2\n");
    assert_string_equal(run_stderr(), "");
}

static void reports_trailing_bytes(void **state)
{
    (void)state;
    assert_exit(1, "{ echo text | huf; echo junk; } >a.huf && hufcat a.huf");
    assert_string_equal(run_stdout(), "text\n");
    assert_contains(run_stderr(), "hufcat: a.huf: ");
    assert_exit(1, "unhuf --rm a.huf");
    assert_false(file_exists("a"));
    assert_exit(1, "huf --salvage a.huf");
    assert_runs("grep -x text a");
}

static void refuses_a_stream_cut_anywhere(void **state)
{
    const struct format *format = *state;
    assert_runs("yes text | head -n 20 >a; huf %s a && ! hufcat </dev/null && "
                "for ((n = $(stat -c %%s a.huf) - 1; n > 0; n--)); do "
                "head -c $n a.huf >cut.huf; hufcat -f cut.huf; test $? = 1 || exit; done",
                format->options);
}

static void hands_on_no_damaged_byte(void **state)
{
    flip_bit_in_file("a.huf", make_stream(*state));
    assert_exit(1, "echo old >a && unhuf -f --rm a.huf");
    assert_contains(run_stderr(), "offset");
    assert_contains(run_stderr(), "--salvage");
    assert_runs("grep -x old a && test -f a.huf");
    assert_exit(1, "huf -t a.huf");
    assert_exit(1, "hufcat a.huf >start");
    assert_runs("test -s start && cmp -n $(stat -c %%s start) start original");
}

/* Checks that "a" is the original with zeros in exactly the ranges reported, and counts those. */
static int count_reported_gaps(const struct format *format)
{
    size_t size = 0;
    char *expected = read_file("original", NULL);
    char *salvaged = read_file("a", &size);
    int count = 0;

    for (char *text = strstr(run_stderr(), ": bytes "); text; text = strstr(text, ": bytes ")) {
        const size_t first = strtoul(text + strlen(": bytes "), &text, 10);
        const size_t last = strtoul(text + strlen(" to "), &text, 10);
        assert_in_range(last, first, original_size(format) - 1);
        assert_true(last - first < format->block_size);
        memset(expected + first, 0, last - first + 1);
        count++;
    }
    assert_int_equal(size, original_size(format));
    assert_true(memcmp(salvaged, expected, size) == 0);
    free(expected);
    free(salvaged);
    return count;
}

static void salvages_around_damaged_blocks(void **state)
{
    make_stream(*state);
    flip_bit_in_file("a.huf", 1000);
    flip_bit_in_file("a.huf", -1000);
    assert_exit(1, "huf --salvage --rm a.huf");
    assert_int_equal(count_reported_gaps(*state), 2);
    assert_exit(1, "cat a.huf | huf --salvage >a");
    assert_int_equal(count_reported_gaps(*state), 2);
    assert_exit(1, "rm a && huf -t --salvage a.huf");
    assert_contains(run_stderr(), "are lost\n");
    assert_false(file_exists("a"));
}

static void salvages_past_damaged_headers(void **state)
{
    make_stream(*state);
    for (long offset = 0; offset < 20; offset += 3) {
        flip_bit_in_file("a.huf", offset);
        assert_exit(1, "huf -f --salvage a.huf");
        assert_in_range(count_reported_gaps(*state), 0, 1);
        flip_bit_in_file("a.huf", offset);
    }
}

static void salvages_a_cut_stream(void **state)
{
    const struct format *format = *state;
    assert_exit(1, "head -c %ld a.huf >cut.huf && huf --salvage cut.huf", make_stream(format));
    assert_contains(run_stderr(), "an unknown amount is missing");
    assert_runs("head -c %zu original | cmp - cut", format->block_size);
}

static void salvages_a_whole_stream_and_no_foreign_file(void **state)
{
    (void)state;
    assert_runs("echo text | huf >a.huf && huf --salvage --rm a.huf && grep -x text a");
    assert_true(file_exists("a.huf"));
    assert_exit(1, "seq 1000 >a.huf && huf -f --salvage a.huf");
    assert_contains(run_stderr(), "nothing could be salvaged");
    assert_runs("grep -x text a");
}

static void offers_no_salvage_of_an_empty_file(void **state)
{
    (void)state;
    assert_exit(1, ": >a.huf && huf -t a.huf");
    assert_null(strstr(run_stderr(), "salvage"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(reads_joined_streams_at_any_read_size),
        scratch_test(reports_trailing_bytes),
        format_tests(refuses_a_stream_cut_anywhere),
        format_tests(hands_on_no_damaged_byte),
        format_tests(salvages_around_damaged_blocks),
        format_tests(salvages_past_damaged_headers),
        format_tests(salvages_a_cut_stream),
        scratch_test(salvages_a_whole_stream_and_no_foreign_file),
        scratch_test(offers_no_salvage_of_an_empty_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
