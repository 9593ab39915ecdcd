/* Joined, padded, cut and damaged input, and --salvage. */
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

#define ORIGINAL_SIZE (3 * MIB)

static void make_stream(void)
{
    write_data_file("original", ORIGINAL_SIZE, DATA_TEXT, 1);
    assert_runs("huf -o a.huf original");
}

static void reads_joined_streams_at_any_read_size(void **state)
{
    (void)state;
    assert_runs("{ echo 1 | huf; huf </dev/null; echo 2 | huf; head -c 700 /dev/zero; } >a.huf && "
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
    (void)state;
    assert_runs("echo text | huf >a.huf && ! hufcat </dev/null && "
                "for ((n = $(stat -c %%s a.huf) - 1; n > 0; n--)); do "
                "head -c $n a.huf >cut.huf; hufcat -f cut.huf; test $? = 1 || exit; done");
}

static void hands_on_no_damaged_byte(void **state)
{
    (void)state;
    make_stream();
    flip_bit_in_file("a.huf", 900000);
    assert_exit(1, "echo old >a && unhuf -f --rm a.huf");
    assert_contains(run_stderr(), "offset");
    assert_contains(run_stderr(), "--salvage");
    assert_runs("grep -x old a && test -f a.huf");
    assert_exit(1, "huf -t a.huf");
    assert_exit(1, "hufcat a.huf >start");
    assert_runs("test -s start && cmp -n $(stat -c %%s start) start original");
}

/* Checks that "a" is the original with zeros in exactly the ranges reported, and counts those. */
static int count_reported_gaps(void)
{
    size_t size = 0;
    char *expected = read_file("original", NULL);
    char *salvaged = read_file("a", &size);
    int count = 0;

    for (char *text = strstr(run_stderr(), ": bytes "); text; text = strstr(text, ": bytes ")) {
        const size_t first = strtoul(text + strlen(": bytes "), &text, 10);
        const size_t last = strtoul(text + strlen(" to "), &text, 10);
        assert_in_range(last, first, ORIGINAL_SIZE - 1);
        assert_true(last - first < ORIGINAL_SIZE / 3);
        memset(expected + first, 0, last - first + 1);
        count++;
    }
    assert_int_equal(size, ORIGINAL_SIZE);
    assert_true(memcmp(salvaged, expected, size) == 0);
    free(expected);
    free(salvaged);
    return count;
}

static void salvages_around_damaged_blocks(void **state)
{
    (void)state;
    make_stream();
    flip_bit_in_file("a.huf", 1000);
    flip_bit_in_file("a.huf", -1000);
    assert_exit(1, "huf --salvage --rm a.huf");
    assert_int_equal(count_reported_gaps(), 2);
    assert_exit(1, "cat a.huf | huf --salvage >a");
    assert_int_equal(count_reported_gaps(), 2);
    assert_exit(1, "rm a && huf -t --salvage a.huf");
    assert_contains(run_stderr(), "are lost\n");
    assert_false(file_exists("a"));
}

static void salvages_past_damaged_headers(void **state)
{
    (void)state;
    make_stream();
    for (long offset = 0; offset < 20; offset += 3) {
        flip_bit_in_file("a.huf", offset);
        assert_exit(1, "huf -f --salvage a.huf");
        assert_in_range(count_reported_gaps(), 0, 1);
        flip_bit_in_file("a.huf", offset);
    }
}

static void salvages_a_cut_stream(void **state)
{
    (void)state;
    make_stream();
    assert_exit(1, "head -c 1000000 a.huf >cut.huf && huf --salvage cut.huf");
    assert_contains(run_stderr(), "an unknown amount is missing");
    assert_runs("cmp -n 1000000 cut original");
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
        scratch_test(refuses_a_stream_cut_anywhere),
        scratch_test(hands_on_no_damaged_byte),
        scratch_test(salvages_around_damaged_blocks),
        scratch_test(salvages_past_damaged_headers),
        scratch_test(salvages_a_cut_stream),
        scratch_test(salvages_a_whole_stream_and_no_foreign_file),
        scratch_test(offers_no_salvage_of_an_empty_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
