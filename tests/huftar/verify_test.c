/* What --verify finds, and what it admits that it cannot. */
#include "huftar/fixture.h"

static void reads_a_filter_to_its_checksum(void **state)
{
    (void)state;
    write_data_file("data", 100 * KIB, DATA_RANDOM, 1);
    assert_runs(
        "huftar -cf a.tar data && huftar -cf a.tar.lz4 data && huftar --verify -f a.tar.lz4");
    assert_string_equal(run_stderr(), "");
    flip_bit_in_file("a.tar.lz4", 50000);
    assert_exit(1, "huftar --verify -f a.tar.lz4");
    assert_contains(run_stderr(), "lz4");
    assert_exit(1, "huftar -xOf a.tar.lz4 > /dev/null");
    assert_contains(run_stderr(), "lz4");
    assert_exit(1, "cat a.tar.lz4 | huftar -xO > /dev/null");
    assert_contains(run_stderr(), "lz4");
    assert_exit(1, "huftar -cf b.huf @a.tar.lz4");
    assert_contains(run_stderr(), "lz4");
    assert_false(file_exists("b.huf"));
}

static void says_when_no_checksum_was_checked(void **state)
{
    (void)state;
    assert_runs("echo 1 > f; for s in tar tgz cpio; do huftar -cf a.$s f && "
                "huftar --verify -f a.$s 2>&1 | grep \"no checksum\" || exit; done");
    assert_runs("for s in huf tgz.huf zip 7z tbz txz; do "
                "huftar -cf a.$s f && huftar --verify -f a.$s || exit; done");
    assert_string_equal(run_stderr(), "");
}

static void reports_a_cut_trailer(void **state)
{
    (void)state;
    assert_exit(1, "echo 1 > f; huftar -cz f | head -c -4 > a.tgz; huftar --verify -f a.tgz");
    assert_contains(run_stderr(), "truncated");
}

static void reports_a_tar_cut_between_members(void **state)
{
    (void)state;
    assert_runs(
        "echo 1 | tee a > b; huftar -cf a.tar a b; head -c 1024 a.tar > cut; huf $FORMAT cut");
    assert_runs("huftar --verify -f a.tar --ignore-zeros");
    assert_exit(1, "huftar --verify -f cut");
    assert_contains(run_stderr(), "no end-of-archive marker");
    assert_exit(1, "cat cut.huf | huftar --verify");
    assert_contains(run_stderr(), "no end-of-archive marker");
}

static void mentions_a_joined_archive(void **state)
{
    (void)state;
    assert_runs("touch a b; (huftar $FORMAT -c a; huftar -c b) > both; huftar --verify -f both");
    assert_contains(run_stderr(), "--ignore-zeros");
    assert_runs(
        "huftar --verify -f both --ignore-zeros && bsdtar -cf - a | huf $FORMAT | huftar --verify");
    assert_string_equal(run_stderr(), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(reads_a_filter_to_its_checksum),
        scratch_test(says_when_no_checksum_was_checked),
        scratch_test(reports_a_cut_trailer),
        test_in_both_formats(reports_a_tar_cut_between_members),
        test_in_both_formats(mentions_a_joined_archive),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
