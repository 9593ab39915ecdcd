/* Other formats and programs, and @ARCHIVE. */
#include "huftar/fixture.h"

static void learns_the_size_of_a_streamed_member(void **state)
{
    (void)state;
    write_data_file("data", 200 * KIB, DATA_TEXT, 1);
    assert_runs(": > empty; bsdtar -cf - --format zip data empty > a.zip");
    /* Clears the size in the first header, where most writers of streams leave none. Without
     * the central directory, that header is all that the reader has. */
    assert_runs(
        "truncate -s -22 a.zip; dd if=/dev/zero of=a.zip bs=1 seek=22 count=4 conv=notrunc && "
        "cat a.zip | huftar -cf a.huf @- && huftar -xOf a.huf | cmp data");
    assert_exit(1, "cat a.zip | TMPDIR=missing huftar -cf b.huf @-");
    assert_contains(run_stderr(), "cannot keep a copy");
}

static void reports_a_link_to_a_member_left_out(void **state)
{
    (void)state;
    assert_runs("echo data > a; ln a b; : > c; huftar -cf a.tar a b c; huftar -cf a.cpio a b");
    assert_exit(1, "huftar -cf a.huf --exclude a @a.tar");
    assert_contains(run_stderr(), "b: is a hard link to a");
    assert_runs("huftar -tf a.huf && huftar -c --exclude a @a.cpio | huftar -xO b");
    assert_string_equal(run_stdout(), "c\ndata\n");
}

static void keeps_or_reports_a_name_that_is_not_utf8(void **state)
{
    (void)state;
    assert_runs("mkdir in out; echo 1 > in/$'\\xff'; echo 2 > in/$'\\xc3\\xa9'; "
                "huftar -cf a.zip -C in . && huftar -xf a.zip -C out && diff -r in out");
    assert_exit(1, "huftar -cf a.7z in");
    assert_contains(run_stderr(), "not UTF-8");
}

static void gives_a_program_the_bytes_it_wrote(void **state)
{
    (void)state;
    assert_runs("echo 1 > f; huftar -cf a.tar.huf f && "
                "huftar -xOf a.tar.huf --use-compress-program unhuf && "
                "huftar -c --huffman --use-compress-program base64 f | "
                "huftar -xO --huffman --use-compress-program \"base64 -d\"");
    assert_string_equal(run_stdout(), "1\n1\n");
}

static void reports_a_program_that_dies(void **state)
{
    (void)state;
    write_data_file("big", MIB, DATA_RANDOM, 1);
    assert_exit(1, "huftar -cf a.tar --use-compress-program false big");
    assert_contains(run_stderr(), "false");
    assert_false(file_exists("a.tar"));
    assert_exit(1, "huftar -xf big --use-compress-program false");
    assert_contains(run_stderr(), "huftar: big");
}

static void warns_of_a_misleading_name(void **state)
{
    (void)state;
    assert_runs(": > f; huftar -czf a.tar.huf f && gzip -t < a.tar.huf");
    assert_contains(run_stderr(), "--huffman");
    assert_runs("huftar -czf a.tar.huf --huffman f");
    assert_string_equal(run_stderr(), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(learns_the_size_of_a_streamed_member),
        scratch_test(reports_a_link_to_a_member_left_out),
        scratch_test(keeps_or_reports_a_name_that_is_not_utf8),
        scratch_test(gives_a_program_the_bytes_it_wrote),
        scratch_test(reports_a_program_that_dies),
        scratch_test(warns_of_a_misleading_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
