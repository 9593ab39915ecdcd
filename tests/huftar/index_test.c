/* The member index: when it is written, and that it changes no answer, true or not. */
#include "huftar/fixture.h"
#include "support/indexes.h"

/* Runs huftar on a.huf in an empty directory, with the index and without. The status, the output
 * and what is extracted must be the same. Leaves the output in with.out and with.err. */
static void expect_same_answer(const char *arguments)
{
    assert_runs(WITH_STATE
                "for run in with without; do rm -rf $run; mkdir $run; "
                "(cd $run && huftar -f ../a.huf $([ $run = with ] || echo --no-index) %s; "
                "echo status $?) >$run.out 2>$run.err; state $run >$run.state; done; "
                "cmp with{,out}.out && diff with{,out}.err && diff with{,out}.state",
                arguments);
}

static void only_a_large_tar_gets_one(void **state)
{
    (void)state;
    write_data_file("large", 4 * MIB, DATA_TEXT, 1);
    assert_runs(
        "head -c 4000000 large > small; huftar $FORMAT -cf small.huf small && "
        "huftar $FORMAT -cf large.huf large && huftar $FORMAT -c large | cmp - large.huf && "
        "huftar $FORMAT --no-index -cf none.huf large && "
        "huftar $FORMAT --format cpio -cf cpio.huf large && "
        "cmp <(hufcat large.huf) <(hufcat none.huf) && huf -t large.huf && "
        "tar -I huf -xOf large.huf | cmp - large && "
        "bsdtar --use-compress-program hufcat -xOf large.huf | cmp - large");
    assert_true(has_appendix("large.huf"));
    assert_false(has_appendix("small.huf"));
    assert_false(has_appendix("none.huf"));
    assert_false(has_appendix("cpio.huf"));
}

static void make_odd_tree(void)
{
    make_tree();
    write_data_file("tree/filler", 4 * MIB, DATA_TEXT, 3);
    assert_runs(
        "cd tree && long=$(printf 'd%%.0s' {1..90}) && mkdir -p $long/$long && "
        "echo deep > $long/$long/f && ln -s $long/$long/f long-link && "
        "ln $long/$long/f long-hard && echo 1 > $'caf\\xe9' && echo 2 > $'cafe\\xcc\\x81' && "
        "echo 3 > $'new\\nline' && truncate -s 1M sparse && echo end >> sparse && "
        "touch -d 1960-01-01 old && touch -d '2400-01-01 00:00:00.5' future && "
        "echo 4 > acl && { setfacl -m u:12345:r acl || true; }");
}

static void listings_are_the_same_in_every_tar_format(void **state)
{
    (void)state;
    static const char *const options[] = {
        "--format paxr",  "--format pax", "--format gnutar",
        "--format ustar", "--format v7",  "--uid 4000000000 --uname $'j\\xf6rg'",
    };
    make_odd_tree();
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        /* The old formats leave out what they cannot hold. */
        run("huftar %s -cf a.huf tree /dev/null tree/a.txt", options[i]);
        assert_true(has_appendix("a.huf"));
        expect_same_answer("-t");
        expect_same_answer("-tv");
        assert_runs("huftar --verify -f a.huf && LC_ALL=C huftar -tvf a.huf | "
                    "cmp - <(LC_ALL=C huftar --no-index -tvf a.huf)");
    }
}

static void selections_are_the_same(void **state)
{
    (void)state;
    static const char *const commands[] = {
        "-t tree/sub --exclude '*.bin'",
        "-tv --numeric-owner '*link*' missing",
        "-t --newer-mtime 2010-01-01",
        "-tq tree/a.o",
        "-x tree --exclude filler",
        "-xv tree/sub/hard tree/long-hard",
        "-xO tree/sub/hard tree/a.txt tree/sparse",
        "-xO tree/a.o",
        "-xOq tree/a.o",
        "-x tree/a.o missing",
        "-x --exclude a.o tree/a.o",
        "-x 'tree/caf*' 'tree/new*' tree/acl tree/fifo",
        "-x --strip-components 2 tree/sub",
        "-xn tree/sub",
    };
    make_odd_tree();
    assert_runs("huftar $FORMAT -cf a.huf tree && echo second > tree/a.o && "
                "huftar -rf a.huf tree/a.o && huftar -xOf a.huf tree/a.o");
    assert_string_equal(run_stdout(), "o\nsecond\n");
    assert_true(has_appendix("a.huf"));
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        expect_same_answer(commands[i]);
}

static void only_the_needed_blocks_are_read(void **state)
{
    (void)state;
    make_many_files();
    assert_runs("ln many/1990 many/link && huftar $FORMAT --sort name -cf a.huf many && "
                "huftar -tvf a.huf > listing");
    flip_bit_in_file("a.huf", 1000);
    assert_runs("huftar -tvf a.huf | cmp - listing && "
                "huftar -xOf a.huf 'many/19*' | cmp - <(cat many/19*) && "
                "huftar -xOf - many/link < a.huf | cmp - many/1990");
    assert_string_equal(run_stderr(), "");
    assert_exit(1, "huftar -xOf a.huf many/0000");
    assert_contains(run_stderr(), "damaged block");
    assert_exit(1, "huftar --no-index -tf a.huf");
    assert_exit(1, "huftar --verify -f a.huf");
}

static void a_cut_archive_fails_as_without_one(void **state)
{
    (void)state;
    make_many_files();
    assert_runs("huftar -cf whole.huf many");
    static const char *const sizes[] = {"-1", "-58", "-1000", "1000000"};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        assert_runs("head -c %s whole.huf > a.huf", sizes[i]);
        expect_same_answer("-t");
        assert_runs("grep -q 'status 1' with.out && grep -q truncated with.err");
        expect_same_answer("-xO many/0001");
    }
}

static void a_damaged_one_costs_a_warning(void **state)
{
    (void)state;
    make_many_files();
    assert_runs("ln many/0001 many/link; huftar --sort name -cf whole.huf many; "
                "huftar -tvf whole.huf > listing");
    static const long places[] = {-1, -25, -100};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        assert_runs("cp whole.huf a.huf");
        flip_bit_in_file("a.huf", places[i]);
        assert_runs("huftar -tvf a.huf | cmp - listing");
        assert_contains(run_stderr(), "a.huf: reading without the index: damaged");
        assert_runs("huftar -xOf a.huf many/link 2>said | cmp - many/0001 && wc -l < said");
        assert_string_equal(run_stdout(), "1\n");
        assert_runs("huftar -xOf a.huf > /dev/null && hufcat a.huf | tar -t > /dev/null");
        assert_string_equal(run_stderr(), "");
        assert_exit(1, "huftar --verify -f a.huf");
        assert_contains(run_stderr(), "a.huf: the index is damaged");
    }
    assert_runs("huftar -rf a.huf listing && huftar --verify -f a.huf");
    assert_true(has_appendix("a.huf"));
}

static void joined_and_padded_archives_are_read_in_silence(void **state)
{
    (void)state;
    write_data_file("first", 4 * MIB, DATA_TEXT, 1);
    assert_runs("cp first second; (huftar -c first; huftar -c second) > a.huf; "
                "huftar -tf a.huf && huftar --ignore-zeros -tf a.huf");
    assert_string_equal(run_stdout(), "first\nfirst\nsecond\n");
    assert_string_equal(run_stderr(), "");
    assert_runs("huftar --ignore-zeros -rf a.huf first && huftar --ignore-zeros -tf a.huf");
    assert_string_equal(run_stdout(), "first\nsecond\nfirst\n");
    assert_false(has_appendix("a.huf"));

    assert_runs("(huftar -c first; head -c 10240 /dev/zero) > a.huf");
    flip_bit_in_file("a.huf", 100);
    assert_runs("huftar -tf a.huf");
    assert_string_equal(run_stdout(), "first\n");
}

/* The old index, and the blocks next to it, are still there. */
static void one_that_outlives_its_archive_is_not_followed(void **state)
{
    (void)state;
    make_many_files();
    static const char *const members[] = {"many/0005", "many/[01][0-7]*"};
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        assert_runs("huftar $FORMAT -cf a.huf many && huftar $FORMAT -c %s 1<> a.huf", members[i]);
        assert_exit(1, "huftar -tf a.huf > listing");
        assert_contains(run_stderr(), "reading without the index");
        assert_runs("ls %s | cmp - listing", members[i]);
    }
}

static void appending_keeps_it_current(void **state)
{
    (void)state;
    make_many_files();
    assert_runs("echo 1 > small; huftar $FORMAT -rf a.huf small");
    assert_false(has_appendix("a.huf"));
    assert_runs("huftar -rf a.huf many && huftar -rf a.huf many && touch -d tomorrow many/0007 && "
                "huftar -uf a.huf many/000[678] && huftar --verify -f a.huf");
    assert_true(has_appendix("a.huf"));
    expect_same_answer("-tv");
    expect_same_answer("-xO small many/0007 many/1500");
    assert_runs("test $(wc -c < with.out) = $((2 + 5 * 3000 + 9))");
    assert_runs("huftar --no-index -rf a.huf small");
    assert_false(has_appendix("a.huf"));
}

static void appending_indexes_what_another_tar_wrote(void **state)
{
    (void)state;
    make_odd_tree();
    assert_runs("echo 1 > small; for format in gnu posix; do tar --format $format -c tree | huf > "
                "$format.huf; done; tar -V label -c tree | huf > label.huf; "
                "for a in *.huf; do huftar -rf $a small && huftar --verify -f $a || exit; done");
    assert_true(has_appendix("gnu.huf"));
    assert_true(has_appendix("posix.huf"));
    assert_false(has_appendix("label.huf"));
}

/* The tar has a, b, filler and c. Its index is that of `indexed`. */
static void make_forgery(const char *indexed)
{
    write_data_file("filler", 4 * MIB, DATA_TEXT, 1);
    assert_runs("for f in a b c x; do echo $f > $f; done; touch -d 2020-01-01 ? filler; "
                "huftar -cf true.huf a b filler c && huftar -cf false.huf %s",
                indexed);
    forge_index("a.huf", "true.huf", "false.huf");
    assert_exit(1, "huftar --verify -f a.huf");
    assert_contains(run_stderr(), "a.huf: the index ");
}

static void a_false_one_cannot_pass_off_another_member(void **state)
{
    (void)state;
    make_forgery("b a filler c");
    assert_runs("huftar -xOf a.huf a && huftar -xOqf a.huf b");
    assert_string_equal(run_stdout(), "a\nb\n");
    assert_contains(run_stderr(), "reading without the index: it disagrees with the tar");

    make_forgery("a x filler c");
    assert_exit(1, "huftar -xOf a.huf x");
    assert_string_equal(run_stdout(), "");
    assert_contains(run_stderr(), "x: Not found in archive");

    /* The first member has been written when the fault comes to light. */
    make_forgery("a b c filler");
    assert_runs("huftar -xOf a.huf a c");
    assert_string_equal(run_stdout(), "a\nc\n");
    make_forgery("a x c filler");
    assert_exit(1, "huftar -xOf a.huf a b c");
    assert_contains(run_stderr(), "--no-index");
}

static void verify_finds_each_kind_of_falsehood(void **state)
{
    (void)state;
    make_forgery("a b filler");
    assert_contains(run_stderr(), "disagrees with the tar about c");
    make_forgery("a b filler c x");
    assert_contains(run_stderr(), "lists x, which is not in the tar");
    make_forgery("--mode u+x a b filler c");
    make_forgery("--mtime 2021-01-01 a b filler c");
    make_forgery("--uname somebody a b filler c");
}

static void verify_checks_a_record_without_details(void **state)
{
    (void)state;
    static const uint8_t true_file[] = {0x18, 0, 'f', 0, 1, 2};
    static const uint8_t longer[] = {0x18, 0, 'f', 0, 1, 0x80, 0x10};
    static const uint8_t directory[] = {0x1d, 0, 'f', 0, 2};
    assert_runs("echo 1 > f; huftar -cf f.huf f");
    forge_records("a.huf", "f.huf", true_file, sizeof true_file);
    assert_runs("huftar --verify -f a.huf");
    forge_records("a.huf", "f.huf", longer, sizeof longer);
    assert_exit(1, "huftar --verify -f a.huf");
    forge_records("a.huf", "f.huf", directory, sizeof directory);
    assert_exit(1, "huftar --verify -f a.huf");
}

/* Each short record repeats a name of 60,000 bytes, which would come to a gigabyte. */
static void one_that_lists_more_than_the_file_can_hold_is_dropped(void **state)
{
    (void)state;
    enum { NAME_LENGTH = 60000, COUNT = 20000 };
    static const uint8_t again[] = {0x15, 0xe0, 0xd4, 0x03, 0};
    static uint8_t records[NAME_LENGTH + 4 + COUNT * sizeof again] = {0x1d};
    memset(records + 2, 'n', NAME_LENGTH);
    for (size_t i = 0; i < COUNT; i++)
        memcpy(records + NAME_LENGTH + 4 + i * sizeof again, again, sizeof again);
    assert_runs("echo 1 > f; huftar -cf f.huf f");

    static const uint8_t header_records[] = {1, 127}; /* too few for the name, and enough */
    for (size_t i = 0; i < COUNT_OF(header_records); i++) {
        records[NAME_LENGTH + 3] = header_records[i];
        forge_records("a.huf", "f.huf", records, sizeof records);
        assert_runs("huftar -xOf a.huf f");
        assert_string_equal(run_stdout(), "1\n");
        assert_contains(run_stderr(), "reading without the index");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        test_in_both_formats(only_a_large_tar_gets_one),
        scratch_test(listings_are_the_same_in_every_tar_format),
        test_in_both_formats(selections_are_the_same),
        test_in_both_formats(only_the_needed_blocks_are_read),
        scratch_test(a_cut_archive_fails_as_without_one),
        scratch_test(a_damaged_one_costs_a_warning),
        scratch_test(joined_and_padded_archives_are_read_in_silence),
        test_in_both_formats(one_that_outlives_its_archive_is_not_followed),
        test_in_both_formats(appending_keeps_it_current),
        scratch_test(appending_indexes_what_another_tar_wrote),
        scratch_test(a_false_one_cannot_pass_off_another_member),
        scratch_test(verify_finds_each_kind_of_falsehood),
        scratch_test(verify_checks_a_record_without_details),
        scratch_test(one_that_lists_more_than_the_file_can_hold_is_dropped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
