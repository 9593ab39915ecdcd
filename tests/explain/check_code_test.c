#include "explain/query.h"

static void names_every_clash(void **state)
{
    (void)state;
    assert_exit(1, "huftab check-code a=00,b=01,c=0,d=1");
    assert_string_equal(run_stdout(), "The code is not prefix-free:\n"
                                      "  c=0 is a prefix of a=00\n"
                                      "  c=0 is a prefix of b=01\n");
    assert_exit(1, "huftab check-code 0, 01, 001");
    assert_string_equal(run_stdout(), "The code is not prefix-free:\n"
                                      "  0 is a prefix of 001\n"
                                      "  0 is a prefix of 01\n");
    assert_exit(1, "huftab check-code x=10 y=0 z=10");
    assert_contains(run_stdout(), "x=10 is the same word as z=10");

    assert_exit(1, "huftab check-code a=00,b=01,c=0,d=1 --json");
    assert_json("prefix_free", "0");
    assert_json("kraft_sum", "1.5");
    assert_json("clashes[1].prefix.symbol", "c");
    assert_json("clashes[1].word.code", "01");
}

static void tells_complete_codes_from_others(void **state)
{
    (void)state;
    static const char *const codes[][2] = {
        {"0 10 110 111", "1"},
        {"\"{'a': '1', 'b': '0'}\"", "1"},
        {"0", "0"},
        {"01 1", "0"},
        {"00 1", "0"},
        {"0 11", "0"},
        {"0 10", "0"},
    };
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        assert_runs("huftab check-code --json %s", codes[i][0]);
        assert_json("prefix_free", "1");
        assert_json("complete", codes[i][1]);
        assert_json("clashes", "[]");
    }
}

static void is_exact_on_long_words(void **state)
{
    (void)state;
    static const char comb[] = "w=; for i in {1..100}; do c+=\" ${w}0\"; w+=1; done";
    assert_runs("%s; huftab check-code $c $w", comb);
    assert_contains(run_stdout(), "It is complete");
    assert_runs("%s; huftab check-code $c", comb);
    assert_contains(run_stdout(), "It leaves room");
    assert_exit(1, "%s; huftab check-code $c $w ${w}0", comb);
    assert_contains(run_stdout(), "is a prefix of");
}

static void refuses_what_is_no_code(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "needs a code"},           {"a=012", "'012' is not a code word"},
        {"a=0,b=", "b has no value"},   {"a=0,a=1", "a is given twice"},
        {"a=0,10", "'10' has no name"}, {"--steps 0", "--steps"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_exit(2, "huftab check-code %s", cases[i][0]);
        assert_contains(run_stderr(), cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(names_every_clash),
        scratch_test(tells_complete_codes_from_others),
        scratch_test(is_exact_on_long_words),
        scratch_test(refuses_what_is_no_code),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
