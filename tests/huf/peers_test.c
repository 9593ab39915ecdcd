/* huf beside gzip, and under GNU tar, bsdtar and parallel. */
#include "support/support.h"

static void does_what_gzip_does(void **state)
{
    (void)state;
    /* Each runs with $Z for the program and $S for its suffix. */
    static const char *const scripts[] = {
        "$Z -k a b && $Z -dc a$S b$S",
        "$Z -9n --keep a && rm a && $Z --decompress --keep a$S && stat -c '%a %Y' a a$S",
        "$Z --stdout a - b <b | $Z --uncompress --to-stdout",
        "$Z -k a && $Z -dcf a$S b - </dev/null && $Z -df <b",
        "$Z -k a && $Z -k a$S && $Z -dc a$S",
        "$Z -k a && rm a && $Z -dk a && cat a",
        "$Z -k a b && $Z -l a$S b$S | awk '{ print $2, $4 }'",
        "$Z -k a missing b; echo $?; $Z --test a$S b$S",
        "$Z -t <a",
        "$Z -dc b",
        "echo old >a$S && $Z --force --keep --fast a && $Z -dc a$S",
        "$Z -rk . && $Z -rt . && $Z -dc d/c$S",
    };
    for (size_t i = 0; i < COUNT_OF(scripts); i++)
        assert_runs("try() ( Z=$1 S=$2; rm -rf $Z; mkdir -p $Z/d; cd $Z; "
                    "seq 100 >a; echo b >b; echo c >d/c; chmod 640 a; touch -d @1000000000 a; "
                    "%s; echo $?; find . | sed \"s/\\\\$S/.Z/\" | sort ); "
                    "diff <(try gzip .gz) <(try huf .huf)",
                    scripts[i]);
}

static void make_tree(void)
{
    assert_runs("mkdir -p tree/directory out && echo first >tree/a && ln -s a tree/link");
    write_data_file("tree/directory/big", 2 * MIB, DATA_MIXED, 1);
}

static void works_under_both_tars(void **state)
{
    (void)state;
    static const char *const writers[] = {
        "tar -I 'huf -1' -cf t.huf tree",
        "bsdtar --use-compress-program huf -cf t.huf tree",
        /* These two pad the stream with NULs. */
        "bsdtar --use-compress-program huf -cf - tree | cat >t.huf",
        "mkfifo pipe; cat pipe >t.huf & tar -I huf -cf pipe tree && wait $!",
    };
    static const char *const readers[] = {
        "tar -I huf -xf t.huf -C out",
        "bsdtar --use-compress-program unhuf -xf t.huf -C out",
        "cat t.huf | bsdtar --use-compress-program hufcat -xf - -C out",
    };
    make_tree();
    for (size_t i = 0; i < COUNT_OF(writers); i++) {
        assert_runs("%s", writers[i]);
        for (size_t j = 0; j < COUNT_OF(readers); j++) {
            assert_runs("rm -rf out/tree && %s && diff -r tree out/tree", readers[j]);
            assert_string_equal(run_stderr(), "");
        }
    }
}

static void lets_a_reader_stop_early(void **state)
{
    (void)state;
    make_tree();
    assert_runs("tar -I huf -cf t.huf tree/a tree/directory && "
                "bsdtar --use-compress-program unhuf -qxOf t.huf tree/a && "
                "tar -I huf --occurrence -xOf t.huf tree/a");
    assert_string_equal(run_stdout(), "first\nfirst\n");
    assert_string_equal(run_stderr(), "");
    assert_exit(141, "trap '' PIPE; hufcat t.huf | true");
    assert_string_equal(run_stderr(), "");
}

/* What bsdtar does in stopping early, slowed down so that the end of the input comes first. */
static void blames_no_archive_for_a_reader_that_left(void **state)
{
    (void)state;
    const struct {
        const char *options;
        size_t block_size;
    } formats[] = {{"--huffman-only", 256 * KIB}, {"", 2 * MIB}};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        write_data_file("a", formats[i].block_size + 50 * KIB, DATA_TEXT, 1);
        assert_runs("huf -c %s a | head -c -1 >part && rm -f left && mkfifo left",
                    formats[i].options);
        assert_exit(141,
                    "{ cat part; cat left; } | timeout 60 hufcat | "
                    "{ head -c %zu >/dev/null; exec <&-; : >left; }",
                    formats[i].block_size);
        assert_string_equal(run_stderr(), "");

        assert_exit(1, "cat part | hufcat | cat >/dev/null");
        assert_contains(run_stderr(), "truncated");
    }
}

static void makes_both_tars_fail_on_damage(void **state)
{
    (void)state;
    make_tree();
    assert_runs("tar -I huf -cf t.huf tree");
    flip_bit_in_file("t.huf", -100000);
    assert_exit(2, "tar -I huf -tf t.huf");
    assert_exit(1, "bsdtar --use-compress-program unhuf -tf t.huf");
}

static void joins_the_pieces_of_parallel(void **state)
{
    (void)state;
    if (run("parallel --version | grep 'GNU parallel'") != 0)
        skip();
    write_data_file("a", 300 * KIB, DATA_MIXED, 1);
    assert_runs("parallel --pipe -k --block 100K --recend '' huf <a >a.huf && "
                "hufcat a.huf | cmp - a && huf -lv a.huf | awk '/streams:/ { exit $2 < 3 }'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(does_what_gzip_does),
        scratch_test(works_under_both_tars),
        scratch_test(lets_a_reader_stop_early),
        scratch_test(makes_both_tars_fail_on_damage),
        scratch_test(blames_no_archive_for_a_reader_that_left),
        scratch_test(joins_the_pieces_of_parallel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
