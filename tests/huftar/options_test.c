/* The command line, and the options that steer the codec. */
#include "huftar/fixture.h"

static void refuses_wrong_usage_by_name(void **state)
{
    static const char *const cases[][2] = {
        {"", "one of -c"},
        {"-cx file", "only one of"},
        {"-cf a.huf", "no files"},
        {"-r file", "name one with -f"},
        {"-cr file", "only one of"},
        {"uzf a.huf file", "-r and -u cannot"},
        {"-x --no-such-thing", "--no-such-thing"},
        {"-x -W no-such-thing", "--no-such-thing"},
        {"-x -W ''", "-W needs"},
        {"-c --transform=s/a/b/ file", "use -s"},
        {"-xi", "use --ignore-zeros"},
        {"-x -s /a/b", "/old/new/"},
        {"-x -s /a/b/z", "the flags are"},
        {"-x -s '/\\(/b/'", "-s '/"},
        {"-c --uuencode --b64encode file", "both uuencode and b64encode"},
        {"-c --clamp-mtime file", "needs --mtime"},
        {"-c --mtime @ file", "not a date"},
        {"-c --mtime '' file", "not a date"},
        {"-c --mtime 1700 file", "not a date"},
        {"-c --mtime 2021-02-29 file", "not a date"},
        {"-c --mode 8 file", "--mode"},
        {"-c --mode 17777 file", "--mode"},
        {"-c --mode u+r, file", "--mode"},
        {"-c --mode u+q file", "--mode"},
        {"-c --owner '' file", "--owner"},
        {"-c --group a:b file", "--group"},
        {"-c --sort size file", "--sort"},
        {"-xf", "-f"},
        {"-czj file", "both gzip and bzip2"},
        {"-c --verify file", "--verify"},
        {"-x --strip-components many", "--strip-components"},
        {"-c --uid -1 file", "--uid"},
        {"-c --threads 65 file", "--threads"},
        {"-c --options huffman:colour=red file", "huffman:colour"},
        {"-c --options huffman:level=10 file", "huffman:level"},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_exit(2, "huftar %s", cases[i][0]);
        assert_contains(run_stderr(), cases[i][1]);
    }
    assert_false(file_exists("a.huf"));

    /* archive_match_free() leaks the text of its error. */
    assert_exit(2, "ASAN_OPTIONS=detect_leaks=0 huftar -c --newer-mtime never-ever file");
    assert_contains(run_stderr(), "never-ever");
}

static void takes_long_options_after_names(void **state)
{
    (void)state;
    assert_runs("mkdir in out; touch in/{a,b} ./--odd; huftar -cf a.huf in --exclude b -- --odd && "
                "huftar -xf a.huf in -C out && huftar -tf a.huf && ls out/in");
    assert_string_equal(run_stdout(), "in/\nin/a\n--odd\na\n");
}

static void keeps_old_abbreviations(void **state)
{
    (void)state;
    assert_runs("seq 999 > f; c() { huftar -cf a.tar \"$@\" f && cat a.tar; }; c --huffman > a && "
                "for o in --hu --huff --huffma; do c $o | cmp a || exit; done; "
                "c --huffman --huffman-only > b && c --hu --huffman-o | cmp b && ! cmp -s a b");
    assert_runs("huftar --cr --form=ustar --una me f | huftar --li --verb");
    assert_contains(run_stdout(), " me ");
    /* These also begin --blocking-factor and --mode. */
    assert_runs("huftar -c --blo 1 --gz --mod --nor --inc f f | huftar -t --same-o");
}

static void describes_itself(void **state)
{
    (void)state;
    assert_runs("huftar --help");
    assert_contains(run_stdout(), "huftar -cf data.tar.huf data");
    assert_runs("HUFAR_KERNEL=scalar huftar --version");
    assert_contains(run_stdout(), "scalar");
    assert_contains(run_stdout(), "libarchive");
}

static void documents_and_completes_every_option(void **state)
{
    (void)state;
    assert_runs(
        "cd $SRCDIR; . src/cli/huftar/huftar.bash; COMP_WORDS=(huftar --); COMP_CWORD=1; "
        "_huftar; diff <(printf '%%s\\n' \"${COMPREPLY[@]}\" | sort) "
        "<(sed -n 's/.*{\"\\(.*\\)\", [a-z]*_argument.*/--\\1/p' src/cli/huftar/args/words.c "
        "src/cli/common/codec.h | sort) && for o in \"${COMPREPLY[@]}\"; do "
        "grep -qF -- \"${o//-/\\\\-}\" man/huftar.1 || { echo $o; exit 1; }; done");
}

static void passes_options_to_the_codec(void **state)
{
    (void)state;
    write_data_file("numbers", 600 * KIB, DATA_NUMBERS, 1);
    assert_runs("c() { huftar -c \"$@\" numbers; }; c --threads 1 > 1 && c --threads 3 | cmp 1 && "
                "c --stride off > 2 && test $(wc -c < 2) -gt $(wc -c < 1) && "
                "c --options huffman:stride=off,huffman:threads=2 | cmp 2 && "
                "c --best > 3 && c --options huffman:level=9 | cmp 3 && "
                "for a in 1 2 3; do huftar -xOf $a | cmp numbers || exit; done");
    assert_runs("test $(huftar -cz --options gzip:compression-level=0,huffman:level=1 numbers | "
                "wc -c) -gt $(wc -c < numbers)");
}

static void uses_tables(void **state)
{
    (void)state;
    write_data_file("sample", 64 * KIB, DATA_TEXT, 1);
    write_data_file("text", 6 * KIB, DATA_TEXT, 2);
    assert_runs("mkdir out; huftab --catalog my.db train words sample && "
                "huftab --catalog my.db export words -o words.table");
    assert_runs(
        "huftar -cf named --catalog my.db --table words text && "
        "huftar -cf auto --options huffman:catalog=my.db,huffman:table=auto text && "
        "huftar -cf filed --table-file words.table text && cmp named auto && "
        "cmp named filed && huftar -cf embedded --table-file words.table --embed-table text");

    assert_exit(1, "huftar -xf named -C out");
    assert_contains(run_stderr(), "huftab import");
    assert_runs(
        "for o in '--catalog my.db' '--table-file words.table' '--salvage --catalog my.db'; "
        "do huftar -xOf named -C out $o | cmp text || exit; done");
    assert_runs("HUFAR_CATALOG=my.db huftar -xf named -C out && cmp text out/text");
    assert_runs("huftar -xOf embedded | cmp text");
}

static void shows_progress_on_request(void **state)
{
    (void)state;
    write_data_file("data", MIB, DATA_TEXT, 1);
    assert_runs("huftar -cf a.huf data && huftar -xf a.huf");
    assert_string_equal(run_stderr(), "");
    assert_runs("huftar -cf a.huf --progress data");
    assert_contains(run_stderr(), "100%");
    assert_runs("huftar -xf a.huf --progress");
    assert_contains(run_stderr(), "100%");
}

static void keeps_archives_off_the_terminal(void **state)
{
    (void)state;
    assert_exit(1, "touch file; script -qec 'huftar -c file' /dev/null");
    assert_contains(run_stdout(), "terminal");
    assert_exit(1, "script -qec 'huftar -t' /dev/null");
    assert_contains(run_stdout(), "terminal");
}

static void takes_options_without_a_module(void **state)
{
    (void)state;
    write_data_file("text", 100 * KIB, DATA_TEXT, 1);
    assert_runs(
        "c() { huftar -c \"$@\" text; }; huftab train t text && c --table t -9 > a && "
        "c --options table=t,level=9 | cmp a && c --options hufar:table=t,hufar:level=9 | cmp a && "
        "c --options table=t,compression-level=9,threads=2 | cmp a");
    assert_runs(
        "c() { huftar -c --lz4 --huffman \"$@\" text; }; c --options compression-level=9 > a && "
        "c -9 --options lz4:compression-level=9 | cmp a");
}

static void excludes_from_either_kind_of_list(void **state)
{
    (void)state;
    assert_runs("touch a b c; printf 'a\\0b' > nul; printf 'a\\r\\nb\\n' > lines; "
                "for x in nul lines; do huftar -c --null -X $x a b c | huftar -t || exit; done");
    assert_string_equal(run_stdout(), "c\nc\n");
}

static void explains_an_option_taken_for_a_file(void **state)
{
    (void)state;
    assert_exit(1, ": > f; huftar -cf a.huf f -z");
    assert_contains(run_stderr(), "before the first name");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(refuses_wrong_usage_by_name),
        scratch_test(takes_long_options_after_names),
        scratch_test(keeps_old_abbreviations),
        scratch_test(describes_itself),
        scratch_test(documents_and_completes_every_option),
        scratch_test(passes_options_to_the_codec),
        scratch_test(uses_tables),
        scratch_test(shows_progress_on_request),
        scratch_test(keeps_archives_off_the_terminal),
        scratch_test(takes_options_without_a_module),
        scratch_test(excludes_from_either_kind_of_list),
        scratch_test(explains_an_option_taken_for_a_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
