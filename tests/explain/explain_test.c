#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "explain/query.h"

#define explain_json(...) assert_runs("huftab explain --json " __VA_ARGS__)
#define EACH_SYMBOL(expression)                                                                    \
    "SELECT group_concat(" expression ", ' ') FROM (SELECT json_extract(value, '$.symbol') AS s,"  \
    " json_extract(value, '$.code') AS c FROM json_each(?1, '$.symbols') ORDER BY s)"
#define assert_codes(expected) assert_string_equal(query(EACH_SYMBOL("s || '=' || c")), expected)

static void builds_the_textbook_codes(void **state)
{
    (void)state;
    explain_json("--counts a=5,b=9,c=12,d=13,e=16,f=45");
    assert_codes("a=1100 b=1101 c=100 d=101 e=111 f=0");
    assert_json("total_bits", "224");

    explain_json("--counts a=45000,b=13000,c=12000,d=16000,e=9000,f=5000 --encode abc "
                 "--decode 001011101");
    assert_codes("a=0 b=101 c=100 d=111 e=1101 f=1100");
    assert_json("total_bits", "224000");
    assert_json("fixed_bits", "300000");
    assert_json("encoded", "0101100");
    assert_json("decoded", "aabe");

    explain_json("--counts A=5,B=1,C=6,D=3");
    assert_codes("A=11 B=100 C=0 D=101");
    assert_json("total_bits", "28");
    assert_json("plain_bits", "120");

    explain_json("--counts A=35,B=12,C=8,D=25,E=20");
    assert_string_equal(query(EACH_SYMBOL("length(c)")), "2 3 3 2 2");
    assert_json("total_bits", "220");

    explain_json("--counts '0.40 0.20 0.15 0.10 0.08 0.07'");
    assert_json("bits_per_symbol", "2.35");

    explain_json("--text BCCABBDDAECCBBAEDDCC");
    assert_json("total_bits", "45");
    assert_json("plain_bits", "160");

    explain_json("--text ABCCDEBABFFBACBEBDFAAAABCDEEDCCBFEBFCAE");
    assert_json("total_bits", "100");
}

static void prints_a_report(void **state)
{
    (void)state;
    assert_runs("huftab explain --counts A=5,B=1,C=6,D=3 --steps --encode CAB --decode '101 0'");
    assert_contains(run_stdout(), "symbol  count   share  length  code\n"
                                  "C           6   40.0%       1  0\n"
                                  "A           5   33.3%       2  11\n");
    assert_contains(run_stdout(), "Huffman         28 bits   1.867 bits a symbol\n"
                                  "fixed length    30 bits   2.000 bits a symbol\n"
                                  "8-bit          120 bits   8.000 bits a symbol\n"
                                  "entropy       26.7 bits   1.782 bits a symbol\n");
    assert_contains(run_stdout(), "Storing the tree takes");
    assert_contains(run_stdout(), "[1]  B (1) + D (3) = 4\n  [2]  [1] (4) + A (5) = 9\n");
    assert_contains(run_stdout(), "C=0 A=11 B=100\n  011100  (3 symbols, 6 bits)\n");
    assert_contains(run_stdout(), "101=D 0=C\n  DC  (2 symbols, 4 bits)\n");

    explain_json("--counts A=5,B=1,C=6,D=3 --steps");
    assert_json("steps[1].zero.step", "1");
    assert_json("steps[1].one.symbol", "A");
    assert_json("steps[2].count", "15");
}

static void reads_lists_as_people_type_them(void **state)
{
    (void)state;
    static const char *const lists[] = {
        "a=1 b=3 c=6",
        "'a = 1, b = 3, c = 6,'",
        "'a:1;b:3;c:6'",
        "$'a=1\\r\\nb=3\\r\\nc=6\\r\\n'",
        "\"{'a': 1, 'b': 3, 'c': 6}\"",
        "'{\"a\":1,\"b\":3,\"c\":6}'",
        "1,3,6",
        "'[0.1, .3, 6e-1]'",
        "a=10%,b=30%,c=60.0%",
        "1/10 3/10 3/5",
        "a=1,z=0,b=3,c=6",
    };
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        explain_json("--counts %s", lists[i]);
        assert_codes("a=00 b=01 c=1");
        assert_json("bits_per_symbol", "1.4");
    }
    explain_json("--counts \",=1, =2,==4,:=8,\\x3b=16,'x y'=32,'=64,\\\"=128\"");
    assert_string_equal(query(EACH_SYMBOL("'<' || s || '>'")),
                        "< > <\"> <'> <,> <:> <;> <=> <x y>");
}

/* In floating point, 0.1 + 0.7 is below 0.8. */
static void breaks_ties_of_probabilities_as_of_counts(void **state)
{
    (void)state;
    explain_json("--counts 0.1,0.7,0.8");
    assert_codes("a=10 b=11 c=0");
    assert_json("symbols[0].count", "0.8");
    assert_runs("huftab explain --counts 0.1,0.7,0.8");
    assert_contains(run_stdout(), "add up to 1.6, not 1");
}

static void takes_characters_and_words_as_symbols(void **state)
{
    (void)state;
    explain_json("--text 'ééé日日 ' --encode 'é 日' --decode 011");
    assert_codes(" =10 é=0 日=11");
    assert_json("plain_bits", "104");
    assert_json("encoded", "01011");
    assert_json("decoded", "é日");

    explain_json("--text $'\\xff\\xff\\n'");
    assert_codes("\n=0 \\xff=1");

    explain_json("--counts the=4,cat=2,sat=1 --encode 'the cat, sat' --decode 10100");
    assert_json("encoded", "10100");
    assert_json("decoded", "the cat sat");

    explain_json("--counts a=4,ab=2,bc=1 --encode abc");
    assert_json("encoded", "100");
}

static void gives_a_lone_symbol_one_bit(void **state)
{
    (void)state;
    explain_json("--text aaa --steps --encode aa --decode 000");
    assert_codes("a=0");
    assert_json("total_bits", "3");
    assert_json("tree_bytes", "0");
    assert_json("steps", "[]");
    assert_json("decoded", "aaa");
}

static void stays_exact_past_64_bits(void **state)
{
    (void)state;
    char list[2048];
    char *end = list;
    uint64_t fibonacci[93] = {1, 1};
    for (size_t i = 0; i < 91; i++) {
        fibonacci[i + 2] = fibonacci[i] + fibonacci[i + 1];
        end += sprintf(end, "%" PRIu64 ",", fibonacci[i]);
    }
    char word[91] = "";
    memset(word, '1', 90);
    explain_json("--counts %s --encode b --decode %s", list, word);
    assert_json("encoded", word);
    assert_json("decoded", "b");

    explain_json("--counts 9223372036854775807,9223372036854775807,1");
    assert_contains(run_stdout(), "\"total_bits\": 27670116110564327423,");
    assert_contains(run_stdout(), "\"plain_bits\": 147573952589676412920,");
}

static void has_no_tree_size_past_256_symbols(void **state)
{
    (void)state;
    explain_json("--counts \"$(seq 257)\"");
    assert_json("tree_bytes", "null");
    assert_json("fixed_bits", "298377");
}

static void counts_files_pipes_and_tables_alike(void **state)
{
    (void)state;
    write_data_file("data", 200 * KIB + 1, DATA_RANDOM, 1);
    explain_json("data");
    assert_json("total_count", "204801");
    assert_string_equal(query("SELECT json_array_length(?1, '$.symbols')"), "256");
    write_file("expected", run_stdout(), strlen(run_stdout()));
    assert_runs("cat data | huftab explain --json - | cmp - expected");
    assert_runs("huftab train --catalog my.db --bytes-only noise data");
    explain_json("--table noise --catalog my.db | cmp - expected");

    assert_exit(1, "huftab explain --table noise");
    assert_contains(run_stderr(), "noise");
    assert_false(file_exists(getenv("HUFAR_CATALOG")));
}

static void names_the_cause_of_bad_input(void **state)
{
    (void)state;
    static const struct {
        const char *arguments;
        int status;
        const char *message;
    } cases[] = {
        {"", 2, "needs --text"},
        {"--text two words", 2, "needs quotes"},
        {"--text a --tree png", 2, "not 'png'"},
        {"--text a --tree svg --steps", 2, "spoil the drawing"},
        {"--text a --colour", 2, "--colour"},
        {"--counts ''", 2, "empty"},
        {"--counts a=1,a=2", 2, "a is given twice"},
        {"--counts a=1,b=", 2, "b has no value"},
        {"--counts a=0,4,b=0,6", 2, "'4' has no name"},
        {"--counts '0,4 0,6'", 2, "a comma or space may be part of a number"},
        {"--counts 45,000,13,000", 2, "a comma or space may be part of a number"},
        {"--counts 1,050,2,075", 2, "a comma or space may be part of a number"},
        {"--counts '1 000, 2 000'", 2, "a comma or space may be part of a number"},
        {"--counts a=-1", 2, "negative"},
        {"--counts a=5x", 2, "not a number"},
        {"--counts a=nan", 2, "not a number"},
        {"--counts a=1/0", 2, "divides by 0"},
        {"--counts 0,0", 2, "every count is 0"},
        {"--counts 18446744073709551616", 2, "too many digits"},
        {"--counts 18446744073709551615,1", 2, "too large"},
        {"--text ''", 1, "empty"},
        {"/dev/null", 1, "/dev/null is empty"},
        {"absent", 1, "absent: no such file"},
        {".", 1, "directory"},
        {"--text ab --encode abé", 1, "é is not one of the symbols"},
        {"--counts the=1,cat=2 --encode 'the cats'", 1, "'cats' is not one of the symbols"},
        {"--text ab --decode 012", 1, "2 is not a bit"},
        {"--text aabc --decode 0101 --json", 1, "1 is left over after ab"},
        {"--text a --decode 01", 1, "no code word begins with 1"},
        {"--text ab > /dev/full", 1, "standard output"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_exit(cases[i].status, "LC_ALL=C huftab explain %s", cases[i].arguments);
        assert_contains(run_stderr(), cases[i].message);
        assert_string_equal(run_stdout(), "");
    }
}

static void runs_the_examples_in_its_help(void **state)
{
    (void)state;
    assert_runs("echo some notes > notes.txt; huftab explain --help | grep '^  huftab' | bash -e");
    assert_true(file_exists("tree.svg"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(builds_the_textbook_codes),
        scratch_test(prints_a_report),
        scratch_test(reads_lists_as_people_type_them),
        scratch_test(breaks_ties_of_probabilities_as_of_counts),
        scratch_test(takes_characters_and_words_as_symbols),
        scratch_test(gives_a_lone_symbol_one_bit),
        scratch_test(stays_exact_past_64_bits),
        scratch_test(has_no_tree_size_past_256_symbols),
        scratch_test(counts_files_pipes_and_tables_alike),
        scratch_test(names_the_cause_of_bad_input),
        scratch_test(runs_the_examples_in_its_help),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
