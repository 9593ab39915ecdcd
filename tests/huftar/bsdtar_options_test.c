/* bsdtar's less common options, held against the installed bsdtar where it can tell. */
#include "huftar/fixture.h"

#include <signal.h>

static void knows_every_option_in_the_manual_of_bsdtar(void **state)
{
    (void)state;
    if (run("gzip -dcf $(dirname $(command -v bsdtar))/../share/man/man1/bsdtar.1* > manual") != 0)
        skip();
    assert_runs(
        "sed -n '/^.It Fl/{s/Fl Fl /--/g; s/Fl /-/g; p}' manual | grep -oP ' \\K-[-\\w]+' | "
        "sort -u > options; test $(wc -l < options) -gt 100");
    /* An option that huftar lacks must be named under the differences. */
    assert_runs(
        "sed -n '/^.SH DIFFERENCES/,/^.SH ENV/{s/\\\\-/-/g; p}' $SRCDIR/man/huftar.1 > admitted; "
        "for o in $(cat options); do huftar $o 2> message > /dev/null < /dev/null; "
        "! grep -q 'not supported' message || grep -qwe $o admitted || echo $o; done");
    assert_string_equal(run_stdout(), "");
}

static void renames_as_bsdtar_does(void **state)
{
    static const char *const rules[] = {
        "-s /a/A/",         "-s /e/E/g",        "-s ',\\(tree\\)/\\(s..\\),\\2/\\1,'",
        "-s '/txt/~~\\~/'", "-s ,.*/nothing,,", "-s /a.txt/b/ -s /b/c/",
        "-s /sub/x/S",      "-s /sub/x/RH",     "-s ,^,top/,S --strip-components 1",
    };
    (void)state;
    make_tree();
    assert_runs("bsdtar -cf a.tar tree");
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        assert_runs(
            WITH_STATE
            "for p in bsdtar huftar; do rm -rf $p; mkdir -p $p/{c,x}; "
            "$p -cf - %1$s tree | $p -xf - -C $p/c && $p -xf a.tar -C $p/x %1$s || exit; done; "
            "diff <(state bsdtar) <(state huftar)",
            rules[i]);
    assert_runs("huftar -c -s ,^,x/,gp tree/a.o | huftar -t");
    assert_string_equal(run_stdout(), "x/tree/a.o\n");
    assert_string_equal(run_stderr(), "tree/a.o >> x/tree/a.o\n");
}

static void renames_without_losing_data_or_leaving_the_directory(void **state)
{
    (void)state;
    assert_runs("mkdir out; echo 1 > a; ln a b; huftar -cf a.huf a b && "
                "huftar -xf a.huf -C out -s /a// && ls out && cat out/b");
    assert_string_equal(run_stdout(), "b\n1\n");
    assert_exit(1, "huftar -xf a.huf -C out -s ,a,../c, a");
    assert_false(file_exists("c"));
}

static void chooses_formats_as_bsdtar_does(void **state)
{
    (void)state;
    assert_runs("echo 1 > f; for s in tz2 taZ tZ tar.Z.uu tar.lz cpio.gz mtree shar warc; do "
                "bsdtar -acf a.$s f && huftar -acf b.$s f && cmp -n 4 a.$s b.$s || exit; done");
    assert_runs("for o in '' --lzip --uuencode '--b64encode --bzip' --uncompress; do "
                "huftar --no-huffman -c $o f > a && bsdtar -cf b $o f && cmp -n 2 a b && "
                "huftar --no-huffman -xOf a | cmp f || exit; done");
    assert_runs("huftar -cf c.mtree f && huftar -xOf c.mtree | cmp f");
    assert_runs("huftar -cf a.huf --no-huffman f && tar -tf a.huf");
    assert_contains(run_stderr(), "despite its name");
}

static void takes_long_options_through_W(void **state)
{
    (void)state;
    assert_runs("touch a b c; huftar -cW exclude=a -Wexclude b -W no-huf a b c | tar -t");
    assert_string_equal(run_stdout(), "c\n");
}

static void takes_default_options_from_the_environment(void **state)
{
    (void)state;
    assert_runs("seq 9999 > f; export TAR_WRITER_OPTIONS=zip:zip64,gzip:compression-level=0; "
                "huftar -cz f | cmp - <(huftar -cz -9 --options gzip:compression-level=0 f) && "
                "test $(huftar -cz -1 f | wc -c) -lt $(wc -c < f) && (huftar -c f; huftar -c f) | "
                "TAR_READER_OPTIONS=tar:read_concatenated_archives huftar -t");
    assert_string_equal(run_stdout(), "f\nf\n");
    assert_exit(1, "TAR_WRITER_OPTIONS=gzip:nonsense huftar -czf a f");
    assert_contains(run_stderr(), "TAR_WRITER_OPTIONS");
}

static void selects_older_files(void **state)
{
    (void)state;
    assert_runs("touch -d 2001-01-01 old; touch -d 2011-01-01 new; "
                "for o in --older-mtime=2005-01-01 --older-mtime-than=new --older=2005-01-01; do "
                "huftar -c $o old new | huftar -t || exit; done");
    assert_string_equal(run_stdout(), "old\nold\n");
}

static void ignores_a_directory_that_nothing_uses(void **state)
{
    (void)state;
    assert_runs("mkdir in out; touch in/f; huftar -cf a.huf -C missing -C $PWD/in f -C missing && "
                "huftar -cf b.huf -C missing $PWD/in && huftar -tf a.huf -C missing && "
                "huftar -xf a.huf -C missing -C $PWD/out && ls out");
    assert_string_equal(run_stdout(), "f\nf\n");
    assert_exit(1, "huftar -xf a.huf -C missing");
}

static void checks_links(void **state)
{
    (void)state;
    assert_runs("echo 1 | tee a > x; ln a b; ln a c; ln x y; huftar -clf a.huf a b x y");
    assert_string_equal(run_stderr(),
                        "huftar: a: has hard links that are not in the archive (1 of 3)\n");
}

static void asks_before_each_file(void **state)
{
    (void)state;
    assert_runs("mkdir d out; echo 1 | tee a d/f > b; ln a link; "
                "printf 'y\\nn\\n\\nY\\n' | script -qec 'huftar -cwf a.huf a b d link' /dev/null");
    assert_contains(run_stdout(), "add 'link' (y/N)? ");
    assert_runs(
        "printf 'n\\ny\\n' | script -qec 'huftar -xwf a.huf -C out' /dev/null > /dev/null && "
        "huftar -tf a.huf && ls out && cat out/link");
    assert_string_equal(run_stdout(), "a\nlink\nlink\n1\n");

    assert_exit(1, "setsid -w huftar -cwf b.huf a b || setsid -w huftar -xwf a.huf -C out");
    assert_contains(run_stderr(), "needs a terminal");
    assert_false(file_exists("b.huf") || file_exists("out/a"));
}

/* Runs huftar on a terminal, and types `keys` once it asks. */
static int type_passphrase(const char *keys)
{
    return run(
        ": > screen; { for i in {1..1000}; do grep -q Enter screen && break; sleep .01; done; "
        "printf '%s'; } | script -qec 'huftar -xOf a.zip' /dev/null >> screen; "
        "status=$?; cat screen; exit $status",
        keys);
}

static void takes_a_passphrase(void **state)
{
    (void)state;
    assert_runs(
        "echo contents > f; huftar -cf a.zip --options zip:encryption --passphrase secret f && "
        "bsdtar -xOf a.zip --passphrase secret | cmp f && "
        "huftar -xOf a.zip --passphrase secret | cmp f");
    assert_exit(1, "huftar -xf a.zip --passphrase wrong || setsid -w huftar -xf a.zip");
    assert_contains(run_stderr(), "Incorrect passphrase");
    assert_contains(run_stderr(), "Passphrase required");
    assert_runs("grep contents f && huftar -cf a.huf --passphrase secret f");
    assert_contains(run_stderr(), "encrypts nothing");

    assert_int_equal(type_passphrase("secret\\n"), 0);
    assert_string_equal(run_stdout(), "Enter passphrase: \r\ncontents\r\n");
    assert_int_equal(type_passphrase("sec\\3"), 128 + SIGINT);
}

static void extracts_inside_a_new_root(void **state)
{
    (void)state;
    if (run("unshare -r true") != 0)
        skip();
    write_data_file("sample", 64 * KIB, DATA_TEXT, 1);
    write_data_file("f", 2 * KIB, DATA_TEXT, 2);
    assert_runs("mkdir out; huftab train t sample && huftar -cPf a.huf --table t $PWD/f");
    assert_string_equal(run_stderr(), ""); /* the table is used, and its catalog is outside */
    /* LeakSanitizer needs /proc. */
    assert_runs("ASAN_OPTIONS=detect_leaks=0 unshare -r huftar -xPf a.huf --no-same-owner --chroot "
                "-C out && cmp f out/$PWD/f");
}

static void hides_a_new_file_until_it_is_complete(void **state)
{
    (void)state;
    write_data_file("big", 900 * KIB, DATA_RANDOM, 1);
    assert_runs("mkdir out; mkfifo in; huftar -cf a.tar big; huftar -xf in --safe-writes -C out & "
                "exec 3> in; head -c 600000 a.tar >&3; ls out; tail -c +600001 a.tar >&3; "
                "exec 3>&-; wait $! && cmp big out/big");
    assert_string_equal(run_stdout(), "");
}

static void stores_holes_as_zeros_on_request(void **state)
{
    (void)state;
    assert_runs("truncate -s 1M f; c() { huftar -c --no-huffman \"$@\" f | wc -c; }; "
                "test $(c --no-read-sparse) -gt 1000000 && test $(c --no-read-sparse "
                "--read-sparse) = $(c)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(knows_every_option_in_the_manual_of_bsdtar),
        scratch_test(renames_as_bsdtar_does),
        scratch_test(renames_without_losing_data_or_leaving_the_directory),
        scratch_test(chooses_formats_as_bsdtar_does),
        scratch_test(takes_long_options_through_W),
        scratch_test(takes_default_options_from_the_environment),
        scratch_test(selects_older_files),
        scratch_test(ignores_a_directory_that_nothing_uses),
        scratch_test(checks_links),
        scratch_test(asks_before_each_file),
        scratch_test(takes_a_passphrase),
        scratch_test(extracts_inside_a_new_root),
        scratch_test(hides_a_new_file_until_it_is_complete),
        scratch_test(stores_holes_as_zeros_on_request),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
