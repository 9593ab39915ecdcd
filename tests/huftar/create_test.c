/* What goes into an archive comes back, and what cannot go in is reported. */
#include "huftar/fixture.h"

#include <sys/socket.h>
#include <sys/un.h>

static void keeps_names_byte_for_byte(void **state)
{
    static const char *const locales[] = {"C", "C.UTF-8"};
    (void)state;
    /* Latin-1, and the two Unicode spellings of one letter. */
    assert_runs("mkdir in; cd in; for n in $'caf\\xe9' $'\\xc3\\xa9' $'e\\xcc\\x81' c:d; do "
                "echo \"$n\" > \"$n\"; ln -s \"$n\" \"to-$n\"; done");
    for (size_t i = 0; i < 2 * COUNT_OF(locales); i++) {
        assert_runs("rm -rf out; mkdir out; LC_ALL=%s huftar -cf a.huf -C in . && "
                    "LC_ALL=%s huftar -xf a.huf -C out && diff -r --no-dereference in out",
                    locales[i / 2], locales[i % 2]);
        assert_string_equal(run_stderr(), "");
    }
    assert_runs("mkdir plain; bsdtar -cf a.tar -C in --exclude c:d . ; "
                "LC_ALL=C huftar -xf a.tar -C plain && cmp {in,plain}/$'e\\xcc\\x81'");
}

static void keeps_paths_longer_than_the_system_takes(void **state)
{
    (void)state;
    assert_runs("d=$(printf 'd%%.0s' {1..200}); mkdir in out; (cd in; for i in {1..25}; do "
                "mkdir $d; cd $d; done; echo deep > file); huftar -cf a.huf in && "
                "huftar -xf a.huf -C out '*file' && huftar -xf a.huf -C out '*file' && "
                "find out -type f -execdir cat {} +");
    assert_string_equal(run_stdout(), "deep\n");
}

static void keeps_extended_attributes_and_acls(void **state)
{
    (void)state;
    if (run("echo x > file && setfattr -n user.note -v hi file && setfacl -m u:7:r file") != 0)
        skip();
    assert_runs("mkdir out; huftar -cf a.huf file && huftar -xpf a.huf -C out && "
                "getfattr -d out/file && getfacl -n out/file");
    assert_contains(run_stdout(), "user.note=\"hi\"");
    assert_contains(run_stdout(), "user:7:r--");
    assert_runs("huftar -cf a.huf --no-xattrs file && huftar -xpf a.huf -C out && "
                "getfattr -d out/file");
    assert_string_equal(run_stdout(), "");

#ifdef HAVE_LINUX_XATTR
    /* A mode copied without its ACL would give the group the rights of user 7. */
    assert_runs("setfacl -m u:7:rw,g::- a.huf file && huftar -cf a.huf file && huf file && "
                "getfacl -cn a.huf file.huf | grep -c -e user:7:rw- -e group::---");
    assert_string_equal(run_stdout(), "4\n");
#endif
}

static void keeps_holes_or_feeds_them_as_zeros(void **state)
{
    static const char *const formats[] = {"ustar", "gnutar", "cpio", "paxr"};
    (void)state;
    assert_runs("mkdir in; truncate -s 1M in/{hole,mixed}; echo data >> in/mixed; "
                "truncate -s 3M in/mixed");
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        assert_runs("rm -rf out; mkdir out; huftar -cf a.huf --format %s -C in . && "
                    "huftar -xf a.huf -C out && diff -r in out && "
                    "huftar -xOf a.huf mixed | cmp in/mixed",
                    formats[i]);
    assert_runs("test $(stat -c %%b out/mixed) -le $(stat -c %%b in/mixed)");
    assert_runs("huftar -cf - --format ustar @a.huf | huftar -xO mixed | cmp in/mixed");
}

static void keeps_a_member_over_8_gib(void **state)
{
    (void)state;
    if (run("truncate -s 9G big && echo end >> big && test $(stat -c %%b big) -lt 1000") != 0)
        skip();
    assert_runs("mkdir out; huftar -cf a.huf big && huftar -xf a.huf -C out && "
                "stat -c %%s out/big && tail -c 4 out/big");
    assert_string_equal(run_stdout(), "9663676420\nend\n");
}

/* newc holds a file's data back for its last link, which here never comes. */
static void flushes_links_that_the_format_holds_back(void **state)
{
    (void)state;
    assert_runs("mkdir in other out; echo data > in/a; ln in/a in/b; ln in/a outside; : > other/c;"
                "huftar -cf a.huf --format newc -C in a b -C ../other c && "
                "huftar -xf a.huf -C out && test out/a -ef out/b && cat out/a");
    assert_string_equal(run_stdout(), "data\n");
    assert_exit(1, "huftar -cf b.huf @a.huf");
    assert_false(file_exists("b.huf"));
}

static void archives_the_rest_when_files_fail(void **state)
{
    (void)state;
    assert_runs("mkdir -p in/shut; echo 1 > in/good; echo 2 > in/secret; ln in/secret in/twin; "
                "chmod 0 in/secret in/shut");
    assert_exit(1, "%s huftar -cf a.huf missing in", unprivileged());
    assert_contains(run_stderr(), "missing: Cannot stat: No such file");
    assert_contains(run_stderr(), "in/secret: cannot open: Permission denied");
    assert_contains(run_stderr(), "in/shut");
    assert_runs("huftar -tf a.huf | sort");
    assert_string_equal(run_stdout(), "in/\nin/good\nin/shut/\n");
}

static void fails_on_a_name_too_long_for_ustar(void **state)
{
    (void)state;
    assert_exit(1,
                "n=$(printf 'n%%.0s' {1..150}); touch $n b; huftar -cf a.huf --format ustar $n b");
    assert_contains(run_stderr(), "too long");
    assert_runs("test $(huftar -tf a.huf) = b");
}

static void passes_over_a_socket(void **state)
{
    (void)state;
    const struct sockaddr_un address = {AF_UNIX, "socket"};
    const int fd = socket(AF_UNIX, SOCK_STREAM, 0);
    assert_int_equal(bind(fd, (const struct sockaddr *)&address, sizeof address), 0);
    close(fd);
    assert_runs("huftar -cf - . | huftar -t");
    assert_string_equal(run_stdout(), "./\n");
    assert_contains(run_stderr(), "socket");
}

static void stays_on_one_file_system(void **state)
{
    (void)state;
    if (!file_exists("/dev/pts/ptmx"))
        skip();
    assert_runs("huftar -c --one-file-system -C / --exclude shm dev | huftar -t");
    assert_contains(run_stdout(), "dev/pts/\n");
    assert_lacks(run_stdout(), "dev/pts/ptmx");
    assert_runs("huftar -c -C / --exclude shm dev | huftar -t dev/pts/ptmx");
}

/* The pipe is far smaller than the file, so huftar is in the middle of it when it is cut. */
static void reports_a_file_that_shrinks(void **state)
{
    (void)state;
    write_data_file("big", 8 * MIB, DATA_RANDOM, 1);
    assert_exit(1, "echo ok > next; huftar -c --threads 1 big next | "
                   "{ dd bs=1 count=1 status=none; : > big; cat; } > a.huf");
    assert_contains(run_stderr(), "big: shrank");
    assert_runs("huftar -xOf a.huf next");
    assert_string_equal(run_stdout(), "ok\n");
}

static void never_holds_itself(void **state)
{
    (void)state;
    assert_runs("echo 1 > file; for a in a.huf a.tar; do huftar -cf $a . && huftar -cf $a . && "
                "huftar -tf $a && huftar -c . > $a && huftar -tf $a && rm $a || exit; done");
    assert_string_equal(run_stdout(), "./\n./file\n./\n./file\n./\n./file\n./\n./file\n");
    assert_runs("huftar -cf a.huf file && : > more && huftar -cf a.huf @a.huf more && "
                "huftar -tf a.huf");
    assert_string_equal(run_stdout(), "file\nmore\n");
}

static void writes_to_the_target_of_a_link(void **state)
{
    (void)state;
    assert_runs("mkdir store; echo old > store/a.huf; ln -s store/a.huf latest; : > file; "
                "huftar -cf latest file && test -L latest && huftar -tf store/a.huf");
    assert_string_equal(run_stdout(), "file\n");
    assert_runs("rm store/a.huf; ln -s ../latest store/again; huftar -cf store/again file && "
                "test -L latest -a -L store/again && huftar -tf store/a.huf");
    assert_exit(1, "rm -r store; huftar -cf latest file");
    assert_runs("test -L latest");
}

static void reports_a_link_that_cannot_be_converted(void **state)
{
    (void)state;
    assert_runs("echo data > a; ln a b; huftar -cf a.tar a b");
    assert_exit(1, "huftar -cf a.cpio @a.tar");
    assert_contains(run_stderr(), "b: ");
    assert_runs("test $(huftar -tf a.cpio) = a");
}

static void leaves_the_old_archive_when_it_fails(void **state)
{
    static const char *const failures[] = {
        "huftar -cf $a missing",
        "huftar -cf $a big -C missing big",
        "huftar -cf $a -T missing",
        "huftar -cf $a --format nonsense big",
        "huftar -cf $a --options nonsense big",
        "huftar -cf $a --huffman --table missing big",
        "huftar -c big | head -c 300000 | huftar -cf $a @-",
        "(ulimit -f 100; huftar -cf $a big)",
        "(ulimit -f 600; huftar -cf $a big)", /* only the very last write fails */
    };
    (void)state;
    write_data_file("big", 600 * KIB, DATA_RANDOM, 1);
    for (size_t i = 0; i < 2 * COUNT_OF(failures); i++) {
        assert_exit(1, "echo old | tee a.huf > a.tar; a=a.%s; %s", i % 2 ? "huf" : "tar",
                    failures[i / 2]);
        assert_contains(run_stderr(), "huftar: ");
        assert_runs("cat a.*; ls -A");
        assert_string_equal(run_stdout(), "old\nold\na.huf\na.tar\nbig\n");
    }
}

static void leaves_the_old_archive_on_a_signal(void **state)
{
    (void)state;
    assert_exit(128 + 15, "mkdir out; echo old > out/a.huf; mkfifo in; huftar -cf out/a.huf @in & "
                          "exec 3> in; kill $!; wait $!");
    assert_runs("ls -A out; cat out/a.huf");
    assert_string_equal(run_stdout(), "a.huf\nold\n");
}

static void reports_a_full_disk(void **state)
{
    (void)state;
    assert_exit(1, "echo 1 > file; huftar -cf /dev/full file");
    assert_contains(run_stderr(), "No space left");
    assert_exit(1, "huftar -cz file > /dev/full");
    assert_contains(run_stderr(), "No space left");
}

static void gives_an_abandoned_stream_no_end(void **state)
{
    (void)state;
    assert_exit(1, "echo 1 > file; huftar -c file -C missing file > a.huf");
    assert_exit(1, "huftar -tf a.huf");
}

static void goes_on_after_a_directory_that_cannot_be_searched(void **state)
{
    (void)state;
    assert_runs("mkdir -p in/{a,m/s,z}; touch in/{a,z}/f; chmod 444 in/m");
    assert_exit(1, "%s huftar -cf a.huf in", unprivileged());
    assert_contains(run_stderr(), "in/m: cannot enter");
    assert_runs("chmod 755 in/m; huftar -tf a.huf | sort");
    assert_string_equal(run_stdout(), "in/\nin/a/\nin/a/f\nin/m/\nin/z/\nin/z/f\n");
}

static void spares_what_it_must_not_replace(void **state)
{
    (void)state;
    assert_runs("mkdir shut; echo old | tee a.huf shut/a.huf > f; huftab --catalog c.db train t f");
    assert_exit(1, "huftar -cf a.huf a.huf");
    assert_runs("chmod 444 a.huf; chmod 555 shut");
    assert_exit(1, "%s huftar -cf a.huf f", unprivileged());
    assert_contains(run_stderr(), "write-protected");
    assert_exit(1, "%s huftar -cf shut/a.huf f", unprivileged());
    assert_contains(run_stderr(), "in its directory");
    assert_runs(
        "chmod 755 shut; cmp f a.huf && cmp f shut/a.huf && huftab --catalog c.db export t -o t");
    assert_exit(1, "huftar --catalog c.db --table t -cf c.db f");
    assert_contains(run_stderr(), "holds the tables");
    assert_exit(1, "huftar --table-file t -cf t f");
    assert_contains(run_stderr(), "holds the tables");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(keeps_names_byte_for_byte),
        scratch_test(keeps_paths_longer_than_the_system_takes),
        scratch_test(keeps_extended_attributes_and_acls),
        scratch_test(keeps_holes_or_feeds_them_as_zeros),
        scratch_test(keeps_a_member_over_8_gib),
        scratch_test(flushes_links_that_the_format_holds_back),
        scratch_test(archives_the_rest_when_files_fail),
        scratch_test(fails_on_a_name_too_long_for_ustar),
        scratch_test(passes_over_a_socket),
        scratch_test(stays_on_one_file_system),
        scratch_test(reports_a_file_that_shrinks),
        scratch_test(never_holds_itself),
        scratch_test(writes_to_the_target_of_a_link),
        scratch_test(reports_a_link_that_cannot_be_converted),
        scratch_test(leaves_the_old_archive_when_it_fails),
        scratch_test(leaves_the_old_archive_on_a_signal),
        scratch_test(reports_a_full_disk),
        scratch_test(gives_an_abandoned_stream_no_end),
        scratch_test(goes_on_after_a_directory_that_cannot_be_searched),
        scratch_test(spares_what_it_must_not_replace),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
