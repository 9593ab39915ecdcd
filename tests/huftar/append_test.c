/* -r and -u: the result is one ordinary tar, and no failure costs an old member. */
#include "huftar/fixture.h"

#include <signal.h>

/* Begins a command line, and defines `plain ARCHIVE`, which prints the tar. */
#define WITH_PLAIN "plain() { case $1 in *.huf) hufcat $1;; *) cat $1;; esac; }; "

static const char *const archives[] = {"a.tar", "a.tar.huf"};

static void gives_the_tar_that_creating_would(void **state)
{
    (void)state;
    make_tree();
    write_data_file("big", full_block_size() * 5 / 4, DATA_TEXT, 1);
    assert_runs("echo 1 > small; huftar -cf all.tar small tree big small big");
    for (size_t i = 0; i < COUNT_OF(archives); i++) {
        assert_runs(
            WITH_PLAIN
            "for f in small tree big small big; do huftar $FORMAT -rf %1$s $f || exit; done; "
            "plain %1$s | cmp all.tar && plain %1$s | tar -t | tail -n 3",
            archives[i]);
        assert_string_equal(run_stdout(), "big\nsmall\nbig\n");
        assert_string_equal(run_stderr(), "");
    }
    assert_runs("huftar --verify -f a.tar.huf && huftar --salvage -xOf a.tar.huf small");
    assert_string_equal(run_stdout(), "1\n1\n");
}

static void finds_the_end_marker_around_a_block_boundary(void **state)
{
    (void)state;
    assert_runs("echo 1 > small");
    for (size_t records = 0; records <= 3; records++) {
        write_data_file("big", full_block_size() - 512 * records, DATA_TEXT, 1);
        assert_runs("huftar $FORMAT -1 -cf a.huf big && huftar -1 -rf a.huf small && "
                    "huftar -c --no-huffman -b 1 big small | cmp - <(hufcat a.huf)");
    }
}

static void keeps_the_old_blocks_and_format(void **state)
{
    (void)state;
    write_data_file("big", full_block_size() + KIB, DATA_TEXT, 1);
    assert_runs(
        "echo 1 > small; huftar $FORMAT -1 -cf a.huf big && chmod 640 a.huf && cp a.huf old && "
        "huftar -9 -rf a.huf small && cmp -n $(($(wc -c < old) - 2000)) old a.huf && "
        "stat -c %%a a.huf && LC_ALL=C grep -aoP '\\x89HUF\\K[\\1\\2]' a.huf");
    assert_string_equal(run_stdout(), in_format_1() ? "640\n\1\n\1\n" : "640\n\2\n\2\n");
}

static void continues_what_others_wrote(void **state)
{
    static const char *const makers[] = {
        "tar -cf a one",
        "bsdtar -cf - one > a",
        "tar -c one | head -c 1024 > a", /* no end marker */
        "tar -c one | head -c 1024 | huf > a",
        "bsdtar --use-compress-program huf -cf - one > a",
        "(huf < /dev/null; head -c 99 /dev/zero; tar -c one | huf) > a",
        "tar -c one | split -b 700 --filter='huf; head -c 9 /dev/zero' > a",
        "huftab train t two && huftar -cf a --table t --embed-table one",
        "tar -cf a -T /dev/null && huftar -rf a one",
        ": > a && huftar -rf a one",
    };
    (void)state;
    assert_runs("echo 1 > one; seq 999 > two; mkdir out");
    for (size_t i = 0; i < COUNT_OF(makers); i++)
        assert_runs("%s && huftar -rf a two && huftar --verify -f a && huftar -xOf a | cmp - <(cat "
                    "one two)",
                    makers[i]);
    assert_runs("tar -cf a one && huftar -rf a two && tar -c one two | cmp -i 1281 -n 8 a");
}

static void updates_only_what_has_changed(void **state)
{
    (void)state;
    assert_runs("mkdir in; echo 1 | tee in/{same,newer,older,grown}; ln in/same in/link");
    for (size_t i = 0; i < COUNT_OF(archives); i++) {
        assert_runs(
            "u() { huftar -uvf %1$s -s /in/out/ in 2>&1 | sort; }; t() { touch -d @$1 \"${@:2}\"; "
            "}; "
            "t 500.5 in in/*; u > /dev/null && cp %1$s old && u && cmp old %1$s && "
            "echo 2 >> in/grown && t 500.7 in/grown && t 501 in/newer && t 499 in/older && u && u",
            archives[i]);
        assert_string_equal(run_stdout(), "a out/grown\na out/newer\n");
    }
}

static void refuses_what_appending_would_harm(void **state)
{
    static const char *const cases[][2] = {
        {"huftar -czf a big", "can append only"},
        {"huftar -czf a --huffman big", "can append only"},
        {"huftar -cf a --format zip big", "can append only"},
        {"bsdtar -cf a --format cpio big", "can append only"},
        {"cp big a", "a: "},
        {"tar -c big | head -c 5000 > a", "runcated"},
        {"huftar -c big | head -c -1 > a", "truncated"},
        {"(huftar -c big; echo more) > a", "trailing"},
        {"(tar -c big; echo more) > a", "would be lost"},
        {"(huftar -c big; huftar -c big) > a", "--ignore-zeros"},
    };
    (void)state;
    write_data_file("big", 100 * KIB, DATA_RANDOM, 1);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_exit(1, "%s; cp a old; huftar -rf a big", cases[i][0]);
        assert_contains(run_stderr(), cases[i][1]);
        assert_runs("cmp a old");
    }
    assert_runs("huftar -rf a --ignore-zeros big && huftar -tf a --ignore-zeros");
    assert_string_equal(run_stdout(), "big\nbig\nbig\n");
    assert_exit(1, "huftar -rf new.tgz big || huftar -rf new.zip big || huftar -rf /dev/null big "
                   "|| ls new.* >&2 || exit 1");
}

static void leaves_the_archive_as_it_was_after_a_failure(void **state)
{
    static const char *const failures[] = {
        "huftar -rf $a missing",
        "huftar -rf $a big -C missing big",
        "huftar -rf $a --format zip big",
        "huftar -c big | head -c 300000 | huftar -rf $a @-",
        "(ulimit -f 100; huftar -rf $a big)",
        "(ulimit -f 900; huftar -rf $a big)",
        "(ulimit -f 1200; huftar -rf $a big)", /* only the very last write fails */
    };
    (void)state;
    write_data_file("big", 600 * KIB, DATA_RANDOM, 1);
    write_data_file("first", 600 * KIB, DATA_RANDOM, 2);
    for (size_t i = 0; i < COUNT_OF(archives); i++) {
        assert_runs("rm -f a.*; huftar -cf %1$s first && cp %1$s old", archives[i]);
        for (size_t j = 0; j < COUNT_OF(failures); j++) {
            assert_exit(1, "a=%s; %s", archives[i], failures[j]);
            assert_contains(run_stderr(), "huftar: ");
            assert_runs("cmp old %s && test $(ls -A | wc -l) = 4", archives[i]);
        }
    }
}

static void survives_a_full_disk(void **state)
{
    (void)state;
    if (run("mkdir disk; unshare -rm mount -t tmpfs none disk") != 0)
        skip();
    write_data_file("first", 600 * KIB, DATA_RANDOM, 2);
    write_data_file("big", 600 * KIB, DATA_RANDOM, 1);
    for (size_t i = 0; i < COUNT_OF(archives); i++) {
        assert_runs(
            "unshare -rm sh -c 'mount -t tmpfs -o size=1m none disk && huftar -cf $0 first && "
            "cp $0 disk && ! huftar -rf disk/$0 big && cmp $0 disk/$0' %s",
            archives[i]);
        assert_contains(run_stderr(), "No space left");
    }
}

/* The list of names stays open, so the signal comes when much is written but nothing finished. */
static void interrupt(const char *archive, int signal)
{
    assert_exit(128 + signal,
                "huftar -cf %1$s small; cp %1$s old; huftar --threads 1 -rvf %1$s -T list 2> log & "
                "exec 3> list; printf 'big\\nsmall\\n' >&3; "
                "for i in {1..1000}; do grep -q small log && break; sleep .01; done; "
                "kill -%2$d $!; wait $!",
                archive, signal);
    assert_runs("grep small log && rm log");
}

static void survives_a_signal(void **state)
{
    (void)state;
    write_data_file("big", 3 * MIB, DATA_RANDOM, 1);
    assert_runs("echo 1 > small; mkfifo list");
    for (size_t i = 0; i < COUNT_OF(archives); i++) {
        interrupt(archives[i], SIGTERM);
        assert_runs("cmp old %s", archives[i]);
    }
    interrupt("a.tar.huf", SIGKILL);
    assert_runs("cmp old a.tar.huf && huftar --verify -f a.tar.huf");
    interrupt("a.tar", SIGKILL);
    assert_runs("huftar -xqOf a.tar small | cmp small");
}

static void takes_turns_with_other_appenders(void **state)
{
    (void)state;
    assert_runs("touch {0..8}");
    for (size_t i = 0; i < COUNT_OF(archives); i++)
        assert_runs("huftar -cf %1$s 0 && seq 8 | xargs -P8 -n1 huftar -rf %1$s && "
                    "huftar -tf %1$s | sort | cmp - <(seq 0 8)",
                    archives[i]);
}

static void leaves_the_archive_out_of_itself(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(archives); i++) {
        assert_runs("rm -f *; touch f; huftar -cf %1$s f && huftar -rf %1$s . && huftar -tf %1$s",
                    archives[i]);
        assert_string_equal(run_stdout(), "f\n./\n./f\n");
        assert_contains(run_stderr(), "is the archive itself");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        test_in_both_formats(gives_the_tar_that_creating_would),
        test_in_both_formats(finds_the_end_marker_around_a_block_boundary),
        test_in_both_formats(keeps_the_old_blocks_and_format),
        scratch_test(continues_what_others_wrote),
        scratch_test(updates_only_what_has_changed),
        scratch_test(refuses_what_appending_would_harm),
        scratch_test(leaves_the_archive_as_it_was_after_a_failure),
        scratch_test(survives_a_full_disk),
        scratch_test(survives_a_signal),
        scratch_test(takes_turns_with_other_appenders),
        scratch_test(leaves_the_archive_out_of_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
