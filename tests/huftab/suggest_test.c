/* huftab suggest and --table auto, held against what huf and huftar really write. */
#include <stdio.h>
#include <stdlib.h>

#include "catalog/fixture.h"

static size_t json_number(const char *path)
{
    return strtoul(json_value(path), NULL, 10);
}

static size_t output_size(const char *command)
{
    assert_runs("%s | wc -c", command);
    return strtoul(run_stdout(), NULL, 10);
}

/* A tree of small texts, with what else a tar gives headers to. */
static void make_tree(void)
{
    assert_runs("mkdir -p tree/empty tree/texts");
    for (unsigned i = 0; i < 100; i++) {
        char path[32];
        snprintf(path, sizeof path, "tree/texts/%u", i);
        write_data_file(path, 200 + 7 * i, DATA_TEXT, 2 + i);
    }
    assert_runs("cd tree && ln texts/1 hard && ln -s texts soft && mkfifo pipe && touch nothing");
}

static void store_tables(hufar_catalog *catalog)
{
    store_data(catalog, "dna", DATA_DNA, false);
    store_data(catalog, "numbers", DATA_NUMBERS, true);
    store_data(catalog, "words", DATA_TEXT, true);
}

static void one_file_gets_the_sizes_of_both_programs(void **state)
{
    write_data_file("text", 8 * KIB, DATA_TEXT, 2);
    assert_runs("huftab suggest text");
    assert_contains(run_stdout(), "HUFTAR BYTES       HUF BYTES");
    assert_contains(run_stdout(), "(no table)");

    store_tables(*state);
    const size_t with = output_size("huf -c --table words text");
    const size_t without = output_size("huf -c text");
    const size_t archive = output_size("huftar -c --table words text");
    assert_runs("huftab suggest --json text");
    assert_string_equal(json_value("$.ranking[0].name"), "words");
    assert_int_equal(json_number("$.ranking[0].size"), with);
    assert_int_equal(json_number("$.ranking[0].huftar_size"), archive);
    assert_string_equal(json_value("$.ranking[1].name"), "NULL");
    assert_int_equal(json_number("$.ranking[1].size"), without);
    assert_string_equal(json_value("$.ranking[2].name"), "dna");

    assert_runs("cat text | huftab suggest --json -");
    assert_int_equal(json_number("$.ranking[0].size"), with);
    assert_string_equal(json_value("$.ranking[0].huftar_size"), "NULL");
}

static void a_tree_gets_the_size_of_its_archive(void **state)
{
    make_tree();
    store_tables(*state);
    const size_t with = output_size("huftar -c --table words tree");
    const size_t without = output_size("huftar -c tree");
    const size_t contents = output_size("cat tree/texts/*");
    assert_runs("huftar -cf tree.tar.gz tree");

    const char *const operands[] = {"tree", "--archives tree.tar.gz"};
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        assert_runs("huftab suggest --json %s", operands[i]);
        assert_int_equal(json_number("$.input_size"), contents);
        assert_int_equal(json_number("$.sample_size"), contents);
        assert_string_equal(json_value("$.ranking[0].name"), "words");
        assert_int_equal(json_number("$.ranking[0].size"), with);
        assert_int_equal(json_number("$.ranking[0].huftar_size"), with);
        assert_in_range(json_number("$.ranking[1].size"), without - without / 10, without);
    }
}

/* The sample cannot hold it all, and nearly all the size comes from the end. */
static void a_large_input_is_sampled_throughout(void **state)
{
    store_data(*state, "words", DATA_TEXT, true);
    write_data_file("text", 8 * MIB, DATA_TEXT, 2);
    assert_runs("head -c 32M /dev/zero | cat - text >large");
    const size_t with = output_size("huf -c --table words large");
    const size_t without = output_size("huf -c large");
    assert_true(with < without - without / 10);

    assert_runs("cat large | huftab suggest --json -");
    assert_int_equal(json_number("$.input_size"), 40 * MIB);
    assert_in_range(json_number("$.sample_size"), 16 * MIB, 32 * MIB);
    assert_in_range(json_number("$.ranking[0].size"), with - with / 50, with + with / 50);
    assert_int_equal(json_number("$.ranking[1].size"), without);
}

static void holes_cost_what_they_do_in_the_archive(void **state)
{
    (void)state;
    assert_runs(
        "mkdir d && truncate -s 20M d/image && seq 999 >>d/image && truncate -s 40M d/image");
    const size_t size = output_size("huftar -c d");
    assert_runs("huftab suggest --json d");
    assert_int_equal(json_number("$.input_size"), 40 * MIB);
    assert_int_equal(json_number("$.ranking[0].size"), size);
}

static void bad_input_is_named(void **state)
{
    (void)state;
    assert_exit(1, "mkdir empty && huftab suggest empty");
    assert_contains(run_stderr(), "no data in empty");
    assert_exit(1, "echo text >a && huftab suggest a missing");
    assert_contains(run_stderr(), "missing: No such file");
    assert_string_equal(run_stdout(), "");
    assert_exit(1, "tar -cf a.tar a a && head -c 1200 a.tar | huftab suggest --archives -");
    assert_contains(run_stderr(), "standard input: Truncated");
}

static void auto_picks_the_best_table_for_a_tree(void **state)
{
    make_tree();
    store_tables(*state);
    store_data(*state, "letters", DATA_TEXT, false);
    assert_runs("huftar -c --table auto tree | cmp - <(huftar -c --table words tree)");
}

static void auto_embeds_a_table_only_if_it_repays_its_size(void **state)
{
    make_tree();
    store_tables(*state);
    assert_runs("huftar -c --table auto --embed-table tree/texts/1? | "
                "cmp - <(huftar -c tree/texts/1?)");

    write_data_file("tree/large", MIB, DATA_TEXT, 200);
    assert_runs("huftar -cf a.huf --table auto --embed-table tree && huf -lv a.huf");
    assert_contains(run_stdout(), "(embedded)");
    assert_true(output_size("cat a.huf") < output_size("huftar -c tree"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        catalog_test(one_file_gets_the_sizes_of_both_programs),
        catalog_test(a_tree_gets_the_size_of_its_archive),
        catalog_test(a_large_input_is_sampled_throughout),
        catalog_test(holes_cost_what_they_do_in_the_archive),
        catalog_test(bad_input_is_named),
        catalog_test(auto_picks_the_best_table_for_a_tree),
        catalog_test(auto_embeds_a_table_only_if_it_repays_its_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
