/* An archive with no members is valid. Nothing at all, or a wiped archive, is not. */
#include "huftar/fixture.h"

static void assert_every_reader_exits(int status, const char *message)
{
    static const char *const commands[] = {"huftar -tf a",
                                           "huftar -xf a",
                                           "huftar --verify -f a",
                                           "huftar -t < <(cat a)",
                                           "huftar -x < <(cat a)",
                                           "huftar -cf new.huf @a",
                                           "huf < a > a.huf; huftar -tf a.huf",
                                           "gzip < a > a.gz; huftar -tf a.gz"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_exit(status, "%s", commands[i]);
        assert_contains(run_stderr(), message);
    }
}

static void refuses_empty_input(void **state)
{
    (void)state;
    assert_runs(": > a");
    assert_every_reader_exits(1, "is empty");
}

static void refuses_a_wiped_archive_of_any_size(void **state)
{
    static const unsigned sizes[] = {512, 1536, 4096, 20480, 99999, MIB};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        assert_runs("head -c %u /dev/zero > a", sizes[i]);
        assert_every_reader_exits(1, "begins with zeros");
    }
    assert_runs("seq 9 > f; tar -cf a f; dd if=/dev/zero of=a count=1 conv=notrunc");
    assert_every_reader_exits(1, "begins with zeros");
    assert_exit(1, "timeout 10 huftar -tf /dev/zero");
}

static void accepts_a_tar_with_no_members(void **state)
{
    static const char *const writers[] = {"tar", "bsdtar", "tar -V label",
                                          "tar --posix --pax-option=comment=x"};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(writers); i++) {
        assert_runs("%s -cf a -T /dev/null", writers[i]);
        assert_every_reader_exits(0, "");
    }
    assert_runs("tar -b 64 -cf a -T /dev/null; huftar -b 64 -tf a");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(refuses_empty_input),
        scratch_test(refuses_a_wiped_archive_of_any_size),
        scratch_test(accepts_a_tar_with_no_members),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
