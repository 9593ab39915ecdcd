/* Extraction stays inside its directory, and leaves no file that only looks complete. */
#include "huftar/fixture.h"

#include <signal.h>

static void strips_leading_slashes_from_names_and_links(void **state)
{
    (void)state;
    assert_runs(
        "mkdir in out; echo 1 > in/a; ln in/a in/b; huftar -cPf a.huf $PWD/in && rm -r in &&"
        "huftar -xf a.huf -C out && test out/$PWD/in/a -ef out/$PWD/in/b");
    assert_contains(run_stderr(), "Removing leading '/'");
    assert_false(file_exists("in"));
    assert_runs("huftar -xPf a.huf -C out && test in/a -ef in/b");
}

static void refuses_dot_dot(void **state)
{
    (void)state;
    assert_runs("mkdir out; echo new > file; huftar -cf a.huf -C out ../file; echo old > file");
    assert_exit(1, "huftar -xf a.huf -C out");
    assert_runs("cat file; ls -A; huftar -xPf a.huf -C out && cat file");
    assert_string_equal(run_stdout(), "old\na.huf\nfile\nout\nnew\n");
}

static void refuses_to_go_through_a_link(void **state)
{
    (void)state;
    assert_runs(
        "mkdir -p outside out 1 2/door; ln -s ../outside 1/door; touch 2/{first,door/{a,b}};"
        "huftar -cf a.huf -C 1 door -C ../2 first door/a door/b");
    assert_exit(1, "huftar -xf a.huf -C out");
    assert_runs("ls -A outside; huftar -xUf a.huf -C out && ls -A outside && test -f out/door/b");
    assert_string_equal(run_stdout(), "");
    assert_runs("rm -r out/*; huftar -xPf a.huf -C out && test -f outside/b");
}

static void replaces_a_link_and_not_its_target(void **state)
{
    (void)state;
    assert_runs("mkdir out; echo new > file; echo safe > target; ln -s ../target out/file;"
                "huftar -c file | huftar -x -C out && cat target out/file");
    assert_string_equal(run_stdout(), "safe\nnew\n");
}

static void does_not_overwrite_the_archive(void **state)
{
    (void)state;
    assert_runs("mkdir in; echo 1 > in/a.huf; huftar -cf a.huf -C in a.huf");
    assert_exit(1, "huftar -xf a.huf");
    assert_runs("huftar --verify -f a.huf");
}

static void keeps_old_files_on_request(void **state)
{
    (void)state;
    assert_runs(
        "echo archived | tee old > new; touch -d 2010-01-01 old new; huftar -cf a.huf old new;"
        "echo disk | tee old > new; touch -d @1000 old; "
        "huftar -xkf a.huf && cat old new && stat -c %%Y old && "
        "huftar -xf a.huf --keep-newer-files && cat old new");
    assert_string_equal(run_stdout(), "disk\ndisk\n1000\narchived\ndisk\n");
}

static void restores_modes_as_bsdtar_does(void **state)
{
    (void)state;
    assert_runs("mkdir out; : > f; chmod 777 f; huftar -cf a.huf f; for o in '' -p; do "
                "huftar -xf a.huf -C out $o && stat -c %%a out/f; done");
    assert_string_equal(run_stdout(), geteuid() == 0 ? "777\n777\n" : "755\n777\n");
}

static void leaves_no_file_cut_short(void **state)
{
    static const size_t sizes[] = {700 * KIB, 1500 * KIB}; /* written in place, and by rename */
    static const char *const failures[] = {
        "huftar -xf damaged.huf -C out",
        "head -c 600000 a.huf | huftar -x -C out",
        "head -c 600000 a.tar | huftar -x -C out",
        "huftar -xf damaged.zip -C out",
        "(ulimit -f 500; huftar -xf a.huf -C out)",
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        write_data_file("big", sizes[i], DATA_RANDOM, i);
        assert_runs("echo 1 > a; for n in a.huf a.tar damaged.huf; do huftar -cf $n a big; done; "
                    "huftar -cf damaged.zip --options compression=store a big");
        flip_bit_in_file("damaged.huf", 600000);
        flip_bit_in_file("damaged.zip", 600000);
        for (size_t j = 0; j < COUNT_OF(failures); j++) {
            assert_exit(1, "rm -rf out; mkdir out; %s", failures[j]);
            assert_contains(run_stderr(), "big: ");
            assert_exit(1, "ls -A out; echo old > out/big; %s", failures[j]);
            assert_string_equal(run_stdout(), "a\n");
            assert_runs("ls -A out; cat out/big");
            assert_string_equal(run_stdout(), "a\nbig\nold\n");
        }
    }
}

static void leaves_no_file_cut_short_by_a_signal(void **state)
{
    (void)state;
    write_data_file("big", 900 * KIB, DATA_RANDOM, 1);
    assert_exit(128 + SIGVTALRM,
                "mkdir out; mkfifo in; huftar -cf a.tar big; huftar -xf in -C out & "
                "exec 3> in; head -c 600000 a.tar >&3; "
                "for i in {1..1000}; do test -s out/big && break; sleep .01; done; "
                "ls out; kill -USR1 $!; kill -VTALRM $!; wait $!");
    assert_string_equal(run_stdout(), "big\n");
    assert_runs("rmdir out");
}

static void skips_what_it_does_not_need_and_verifies_all(void **state)
{
    size_t size;
    (void)state;
    write_data_file("big", 3 * full_block_size(), DATA_TEXT, 1);
    assert_runs("echo 1 > first; echo 2 > last; huftar $FORMAT -cf a.huf first big last && "
                "rm first big last && huftar --verify -f a.huf && ls");
    assert_string_equal(run_stdout(), "a.huf\n");
    free(read_file("a.huf", &size));
    flip_bit_in_file("a.huf", (long)size / 2);
    assert_runs("huftar -tf a.huf && huftar -xOf a.huf last");
    assert_string_equal(run_stdout(), "first\nbig\nlast\n2\n");
    assert_exit(1, "huftar --verify -f a.huf");
    assert_contains(run_stderr(), "big: is incomplete");
    assert_exit(1, "huftar -t --verify -f a.huf");
}

static void takes_no_wiped_archive_for_an_empty_one(void **state)
{
    static const char *const commands[] = {"huftar -tf a",         "huftar -xf a",
                                           "huftar --verify -f a", "huftar -t < <(cat a)",
                                           "huftar -x < <(cat a)", "huftar -cf new.huf @a"};
    (void)state;
    write_data_file("big", 2 * MIB, DATA_RANDOM, 1);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_exit(1, "huftar -cf a big && dd if=/dev/zero of=a count=8 conv=notrunc && %s",
                    commands[i]);
        assert_contains(run_stderr(), "begins with zeros");
        assert_runs("tar -cf a -T /dev/null && %s", commands[i]);
    }
    assert_exit(1, "head -c 99999 /dev/zero > a; huftar -xf a");
    assert_exit(1, "(head -c 1024 a; seq 100) | huftar -t");
}

static void notices_a_missing_end(void **state)
{
    (void)state;
    write_data_file("big", 2 * full_block_size(), DATA_TEXT, 1);
    assert_runs("echo 1 > first; huftar $FORMAT -c first big | head -c -1 > a.huf; : > empty");
    assert_exit(1, "huftar -tf a.huf");
    assert_exit(1, "huftar -xOf a.huf first");
    assert_runs("huftar -xqOf a.huf first");
    assert_exit(1, "huftar --verify -f empty");
    assert_exit(1, "huf < empty | huftar --verify");
    assert_exit(1, "gzip empty; huftar --verify -f empty.gz");
    assert_runs("gunzip empty.gz; huftar -c -T empty | huftar --verify");
}

static void says_what_is_wrong(void **state)
{
    static const char *const cases[][2] = {
        {"huftar -tf missing", "missing: cannot open: No such file"},
        {"huftar -tf .", "Is a directory"},
        {"huftar -tf noise", "noise: Unrecognized archive format"},
        {"huf < noise | huftar -t", "try unhuf"},
        {"huftar -xf a.huf other", "other: Not found in archive"},
        {"huftar -xf a.huf -C missing", "missing: cannot change to this directory"},
        {"huftar -tf a.huf > /dev/full", "standard output"},
        {"huftar -xOf a.huf > /dev/full", "No space left"},
        {"(cat a.huf; echo more) | huftar -t", "standard input: "},
    };
    (void)state;
    write_data_file("noise", 5000, DATA_RANDOM, 1);
    assert_runs("huftar -cf a.huf noise");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_exit(1, "%s", cases[i][0]);
        assert_contains(run_stderr(), cases[i][1]);
    }
}

static void reads_joined_archives_on_request(void **state)
{
    (void)state;
    assert_runs("touch a b; (huftar -c a; huftar -c b) > both; huftar -tf both && "
                "huftar -tf both --ignore-zeros");
    assert_string_equal(run_stdout(), "a\na\nb\n");
}

static void goes_on_after_a_file_too_large(void **state)
{
    (void)state;
    write_data_file("big", 300 * KIB, DATA_RANDOM, 1);
    assert_runs("mkdir -m 750 in out; mv big in; echo 1 > in/last; touch -d 2001-01-01 in; "
                "huftar -cnf a.huf in in/big in/big in/last");
    assert_exit(1, "ulimit -f 100; huftar -xf a.huf -C out");
    assert_runs("ls -A out/in; date -r out/in +%%Y");
    assert_string_equal(run_stdout(), "last\n2001\n");
}

static void names_the_member_and_not_its_temporary_file(void **state)
{
    (void)state;
    assert_runs("mkdir in; echo 1 > in/f; huftar -cf a.huf in/f; chmod 555 in");
    assert_exit(1, "%s huftar -xf a.huf", unprivileged());
    assert_contains(run_stderr(), "in/f: cannot create: Permission denied");
    assert_runs("chmod 755 in");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(strips_leading_slashes_from_names_and_links),
        scratch_test(refuses_dot_dot),
        scratch_test(refuses_to_go_through_a_link),
        scratch_test(replaces_a_link_and_not_its_target),
        scratch_test(does_not_overwrite_the_archive),
        scratch_test(keeps_old_files_on_request),
        scratch_test(restores_modes_as_bsdtar_does),
        scratch_test(leaves_no_file_cut_short),
        scratch_test(leaves_no_file_cut_short_by_a_signal),
        test_in_both_formats(skips_what_it_does_not_need_and_verifies_all),
        scratch_test(takes_no_wiped_archive_for_an_empty_one),
        test_in_both_formats(notices_a_missing_end),
        scratch_test(says_what_is_wrong),
        scratch_test(reads_joined_archives_on_request),
        scratch_test(goes_on_after_a_file_too_large),
        scratch_test(names_the_member_and_not_its_temporary_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
