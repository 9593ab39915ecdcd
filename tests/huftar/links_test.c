/* Hard links: named twice, pointing to themselves, or selected without the name that has the data.
 */
#include "huftar/fixture.h"

static const char *const formats[] = {"paxr", "gnutar", "cpio", "newc", "xar"};

static void keeps_links_of_files_named_twice(void **state)
{
    (void)state;
    assert_runs("mkdir a b; echo data > a/one; ln a/one b/two");
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        assert_runs("rm -rf out; mkdir out; find a ./a b | huftar -c --format %s -T - | "
                    "huftar -x -C out && test out/a/one -ef out/b/two && cat out/b/two",
                    formats[i]);
        assert_string_equal(run_stdout(), "data\n");
    }
    assert_runs("huftar -c a b -C a one | huftar -x -C out && test out/one -ef out/b/two");
}

static void passes_over_a_link_to_itself(void **state)
{
    (void)state;
    assert_runs("mkdir out; echo data > a; ln a b; tar -cf a.tar a a ./a b && "
                "huftar -xf a.tar -C out && test out/a -ef out/b && cat out/a");
    assert_string_equal(run_stdout(), "data\n");
}

static void restores_any_names_without_the_others(void **state)
{
    static const char *const selections[] = {"a", "b", "c", "a b", "b c"};
    (void)state;
    assert_runs("echo data > a; ln a b; ln a c");
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        assert_runs("huftar -cf a.huf --format %s a b c", formats[i]);
        for (size_t j = 0; j < COUNT_OF(selections); j++)
            assert_runs("rm -rf out; mkdir out; set -- %s; huftar -xqf a.huf -C out $@ && "
                        "huftar -xOf a.huf $1 | cmp - a && cd out && cmp ../a $1 && "
                        "test $1 -ef ${2-$1} && test \"$(echo $(ls -A))\" = \"$*\"",
                        selections[j]);
    }
}

static void does_not_link_to_an_unrelated_file(void **state)
{
    (void)state;
    assert_runs(
        "mkdir in out; echo data > a; ln a in/b; huftar -cf a.tgz a in/b; echo old > out/a;"
        "huftar -xf a.tgz -C out --exclude a && huftar -xf a.tgz -C out -s ',^a,,' -s ,in/,,"
        "&& cat out/a out/in/b out/b");
    assert_string_equal(run_stdout(), "old\ndata\ndata\n");
    assert_runs("rm out/b; huftar -xf a.tgz -C out --strip-components 1 && test ! -e out/b");
    assert_contains(run_stderr(), "in/b: skipped");
    assert_exit(1, "cat a.tgz | huftar -x -C out in/b");
    assert_contains(run_stderr(), "in/b: is a hard link to a");
    assert_exit(1, "cat a.tgz | huftar -xO in/b");
}

static void follows_the_order_of_repeated_names(void **state)
{
    (void)state;
    assert_runs("mkdir out; for n in 1 2 3; do rm -f a; echo $n > a; ln a b$n; tar -rf a.tar a b$n;"
                "done; rm b3; echo last > b3; tar -rf a.tar b3; "
                "huftar -xf a.tar -C out 'b*' && cat out/* && huftar -xOf a.tar 'b*'");
    assert_string_equal(run_stdout(), "1\n2\nlast\n1\n2\n3\nlast\n");
}

static void does_not_write_through_a_link_to_a_kept_file(void **state)
{
    (void)state;
    assert_runs("mkdir out; echo data > a; ln a b; huftar -cf a.huf --format newc a b; "
                "echo old > out/a; huftar -xkf a.huf -C out a && huftar -xkf a.huf -C out && "
                "cat out/a out/b");
    assert_string_equal(run_stdout(), "old\ndata\n");
}

static void does_not_copy_a_name_without_its_data(void **state)
{
    (void)state;
    assert_runs("echo data > a; ln a b; huftar -cf a.huf --format newc a b");
    assert_exit(1, "huftar -cf b.huf --exclude b @a.huf");
    assert_contains(run_stderr(), "b: cannot be left out");
    assert_false(file_exists("b.huf"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(keeps_links_of_files_named_twice),
        scratch_test(passes_over_a_link_to_itself),
        scratch_test(restores_any_names_without_the_others),
        scratch_test(does_not_link_to_an_unrelated_file),
        scratch_test(follows_the_order_of_repeated_names),
        scratch_test(does_not_write_through_a_link_to_a_kept_file),
        scratch_test(does_not_copy_a_name_without_its_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
