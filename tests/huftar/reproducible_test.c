/* Equal trees give equal bytes, and the options for that mean what they do in GNU tar. */
#include "huftar/fixture.h"

static void follows_the_recipe_in_the_manual(void **state)
{
    (void)state;
    assert_runs(
        "sed -n '/^huftar.*sort=name/,/tree$/{s/\\\\-/-/g; s/\\\\e/\\\\/; s/out.tar.huf/$1/; p}' "
        "$SRCDIR/man/huftar.1 > recipe; "
        "fill() { mkdir -p $1/tree; cd $1/tree; for n in ${@:2}; do mkdir $n; echo $n > $n/f; "
        "done; "
        "ln a/f link; ln -s a $(printf 'n%%.0s' {1..120}); truncate -s 64K zeros; }; "
        "(umask 022; fill one {a..z}) && (umask 077; fill two {z..a}) && "
        "head -c 64K /dev/zero > two/tree/zeros && touch -a -d 2001-01-01 two/tree/link");
    assert_runs("export SOURCE_DATE_EPOCH=1600000000; "
                "build() (cd $1; for s in tar.huf tgz pax cpio zip 7z; do . ../recipe out.$s || "
                "exit; done; "
                ". ../recipe 'out.newc --format newc'); "
                "build one && sleep 1 && build two && diff -r --no-dereference one two");
    assert_runs(
        "mkdir out; huftar -xf one/out.newc -C out && test out/tree/link -ef out/tree/a/f && "
        "diff -r --no-dereference one/tree out/tree");
}

static void changes_no_time_unasked(void **state)
{
    (void)state;
    assert_runs(
        "touch -d @2000 f; SOURCE_DATE_EPOCH=1000 huftar -c f | huftar -x && stat -c %%Y f");
    assert_string_equal(run_stdout(), "2000\n");
    assert_runs("huftar -cz f | cmp -i 4:0 -n 4 - /dev/zero; test ${PIPESTATUS[1]} = 0");
    assert_exit(1, "huftar -czf a --options gzip:timestamp f; cmp -i 4:0 -n 4 a /dev/zero");
}

/* Compares the listings of what both programs make of "tree". */
static void check_against_gnu_tar(const char *options)
{
    assert_runs(
        "export TZ=EST5; umask 027; for p in tar huftar; do $p -cf a.tar --sort=name %s tree && "
        "(tar --full-time -tvf a.tar; tar --numeric-owner -tvf a.tar) > $p.txt || exit; done; "
        "diff tar.txt huftar.txt",
        options);
}

static void reads_dates_as_gnu_tar_does(void **state)
{
    static const char *const options[] = {
        "--mtime=@0",
        "--mtime=@5000000000",
        "--mtime=2020-02-29",
        "--mtime='2020-01-31 12:34'",
        "--mtime=2020-01-31T12:34:56Z",
        "--mtime=2050-01-31T12:34:56.7+05:30",
        "--mtime='2020-01-31 12:34:56 -0800'",
        "--mtime='1970-01-01 UTC'",
        "--mtime='UTC 2020-01-01'",
        "--mtime='Fri, 31 Jan 2020 12:34:56 +0100'",
        "--mtime=./tree/a.o",
        "--mtime=2010-01-01 --clamp-mtime",
    };
    (void)state;
    make_tree();
    for (size_t i = 0; i < COUNT_OF(options); i++)
        check_against_gnu_tar(options[i]);
}

static void sets_modes_and_owners_as_gnu_tar_does(void **state)
{
    static const char *const options[] = {
        "--mode=644 --owner=1 --group=2",
        "--mode=00750 --owner=daemon --group=daemon",
        "--mode=go=rX,u+rw,a-s --owner=me:77 --group=us:88",
        "--mode=+w,-x --owner=stranger",
        "--mode==r --numeric-owner --owner=daemon",
        "--mode=g=u-w,o=g,+t --group=:5",
        "--mode=ug+s,o=",
    };
    (void)state;
    make_tree();
    assert_runs("chmod g+s tree/sub");
    for (size_t i = 0; i < COUNT_OF(options); i++)
        check_against_gnu_tar(options[i]);
}

static void sorts_without_changing_what_is_archived(void **state)
{
    static const char *const operands[] = {
        "tree",
        "tree/ tree/a.o",
        "-L tree",
        "-H tree/folder-link tree",
        "-n tree",
        "--exclude sub tree",
        "--newer-mtime 2010-01-01 tree",
        "--one-file-system -C tree .",
    };
    (void)state;
    make_tree();
    assert_runs("rm tree/sub/hard; ln -s .. tree/sub/loop; ln -s nowhere tree/dangling");
    for (size_t i = 0; i < COUNT_OF(operands); i++)
        assert_runs("for s in none name; do huftar -c --sort $s %s | huftar -tv | tr -s ' ' | sort "
                    "> $s || exit; "
                    "done; diff none name",
                    operands[i]);

    assert_exit(1, "chmod 300 tree/sub; %shuftar -cf a.huf --sort name tree", unprivileged());
    assert_contains(run_stderr(), "tree/sub");
    assert_runs("chmod 700 tree/sub; huftar -tf a.huf 'tree/with space'");
}

static void stays_on_one_file_system_when_sorting(void **state)
{
    (void)state;
    if (run("mkdir -p in/disk; unshare -rm mount -t tmpfs none in/disk") != 0)
        skip();
    assert_runs("unshare -rm sh -c 'mount -t tmpfs none in/disk && touch in/disk/f in/z && "
                "huftar -c --sort name --one-file-system in' | huftar -t");
    assert_string_equal(run_stdout(), "in/\nin/disk/\nin/z\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(follows_the_recipe_in_the_manual),
        scratch_test(changes_no_time_unasked),
        scratch_test(reads_dates_as_gnu_tar_does),
        scratch_test(sets_modes_and_owners_as_gnu_tar_does),
        scratch_test(sorts_without_changing_what_is_archived),
        scratch_test(stays_on_one_file_system_when_sorting),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
