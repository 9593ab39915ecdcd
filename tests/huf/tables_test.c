/* Compressing with tables that huftab trained. */
#include "support/support.h"

/* Leaves "small" to compress, and a table for it in the catalog and in "words.hut". */
static void train(void)
{
    write_data_file("sample", 100 * KIB, DATA_TEXT, 1);
    write_data_file("small", 2 * KIB, DATA_TEXT, 2);
    assert_runs("huftab train words sample && huftab export words -o words.hut");
}

#define TABLE_ID "$(huf -lv small.huf | awk '/table:/ { print $2 }')"

static void finds_the_table_by_itself(void **state)
{
    (void)state;
    train();
    assert_runs("huf --table words small && hufcat small.huf | cmp - small && huf -lv small.huf");
    assert_contains(run_stdout(), "  mixed (1 block)\n");
    assert_contains(run_stdout(), "(by reference)");
    assert_runs("test $(stat -c %%s small.huf) -lt $(huf <small | wc -c)");
    assert_runs("huf --table " TABLE_ID " <small | cmp - small.huf");
    assert_runs("huf --table auto <small | cmp - small.huf");
    assert_runs("huftab rm words && hufcat --table words small.huf | cmp - small");
}

static void says_which_table_is_missing(void **state)
{
    (void)state;
    train();
    assert_runs("huf --rm --table words small && mv \"$HUFAR_CATALOG\" moved.db");
    assert_exit(1, "unhuf small.huf 2>message");
    assert_runs("grep " TABLE_ID " message | grep -F \"$HUFAR_CATALOG\" | grep 'huftab import'");
    assert_false(file_exists("small"));
    assert_runs("huf -t --catalog moved.db small.huf && huf -t --table-file words.hut small.huf");

    assert_exit(1, "huf --table words sample");
    assert_contains(run_stderr(), "words");
    assert_false(file_exists("sample.huf"));
    assert_runs("huf --table auto sample && test ! -e \"$HUFAR_CATALOG\"");
}

static void assert_warns_once(const char *command, const char *name)
{
    assert_runs("%s 2>message && test $(wc -l <message) = 1 && "
                "grep -F \"table '%s' was not used\" message",
                command, name);
}

static void assert_silent(const char *command)
{
    assert_runs("%s", command);
    assert_string_equal(run_stderr(), "");
}

static void says_when_a_table_is_unused(void **state)
{
    (void)state;
    train();
    write_data_file("noise", 50 * KIB, DATA_RANDOM, 3);
    assert_warns_once("huf -c --table words noise noise >out", "words");
    assert_warns_once("huf -H --table-file words.hut <noise >out", "words.hut");
    assert_warns_once("huftar --huffman-only --table words -cf t.huf noise", "words");
    assert_silent("huf -q --table words <noise >out");
    assert_silent("huftar -q --huffman-only --table words -cf t.huf noise");
    assert_silent("huf --table auto <noise >out");
    assert_silent("huf -c --table words small noise >out && huf -t --table words out");
    assert_silent("huftar --table words -cf t.huf small");
}

static void embeds_a_table(void **state)
{
    (void)state;
    train();
    assert_runs("rm \"$HUFAR_CATALOG\" && huf --table-file <(cat words.hut) --embed-table small && "
                "hufcat small.huf | cmp - small && huf -lv small.huf");
    assert_contains(run_stdout(), "(embedded)");
}

static void refuses_a_bad_table_file(void **state)
{
    (void)state;
    train();
    flip_bit_in_file("words.hut", 100);
    assert_runs("for file in words.hut sample missing . /dev/zero; do "
                "huf --table-file $file small 2>message; "
                "test $? = 1 && grep \"table file '$file': \" message || exit; done");
    assert_false(file_exists("small.huf"));
}

static void never_overwrites_its_tables(void **state)
{
    (void)state;
    train();
    assert_exit(1, "huf -f --table-file words.hut -o words.hut small");
    assert_exit(1, "huf -f --table words -o \"$HUFAR_CATALOG\" small");
    assert_runs("huftab check && huf --table-file words.hut small");
}

static void uses_a_table_under_both_tars(void **state)
{
    (void)state;
    train();
    assert_runs("mv \"$HUFAR_CATALOG\" my.db && program='huf --catalog my.db --table words' && "
                "tar -I \"$program\" -cf t.huf small && "
                "tar -I \"$program\" -xOf t.huf | cmp - small && "
                "bsdtar --use-compress-program \"$program -d\" -xOf t.huf | cmp - small");
}

static void completes_table_names(void **state)
{
    (void)state;
    train();
    assert_runs(". \"$SRCDIR/src/cli/huf/huf.bash\"; COMP_WORDS=(huf --table '') COMP_CWORD=2; "
                "_huf; echo ${COMPREPLY[@]}");
    assert_string_equal(run_stdout(), "auto words\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(finds_the_table_by_itself),    scratch_test(says_which_table_is_missing),
        scratch_test(says_when_a_table_is_unused),  scratch_test(embeds_a_table),
        scratch_test(refuses_a_bad_table_file),     scratch_test(never_overwrites_its_tables),
        scratch_test(uses_a_table_under_both_tars), scratch_test(completes_table_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
