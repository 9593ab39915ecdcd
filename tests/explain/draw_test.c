#include <stdlib.h>
#include <string.h>

#include "explain/query.h"

#define MARKUP "--counts '<b>=1,&amp\\x3b=2,\\x22]=4,\\N=8,\\x00=16,%%%%{=32'"

static void draws_text(void **state)
{
    (void)state;
    assert_runs("huftab explain --counts a=1,b=2,c=4,d=4 --tree text");
    assert_contains(run_stdout(), "(11)\n"
                                  "+-0-- d (4)  0\n"
                                  "`-1-- (7)\n"
                                  "      +-0-- (3)\n"
                                  "      |     +-0-- a (1)  100\n"
                                  "      |     `-1-- b (2)  101\n"
                                  "      `-1-- c (4)  11\n");
    assert_runs("huftab explain --text a --tree text --json");
    assert_json("tree", "(1)\n`-0-- a (1)  0\n");
}

/* The drawing outgrows the first buffers that are tried for it. */
static void puts_a_large_drawing_in_json_whole(void **state)
{
    (void)state;
    assert_runs("seq -f s%%020.0f=1 -s, 4000 >list && "
                "huftab explain --counts $(<list) --tree dot --json");
    const long size = strtol(query("SELECT length(json_extract(?1, '$.tree'))"), NULL, 10);
    assert_true(size > (long)(256 * KIB));
    assert_runs("huftab explain --counts $(<list) --tree dot");
    assert_int_equal(size, strlen(run_stdout()));
}

static void keeps_symbols_text_in_dot(void **state)
{
    (void)state;
    assert_runs("huftab explain --tree dot " MARKUP);
    assert_memory_equal(run_stdout(), "digraph", 7);
    assert_contains(run_stdout(), "label=\"&amp;amp;\\n(2)\\n00001\"");
    assert_contains(run_stdout(), "label=\"\\\"]\\n");
    assert_contains(run_stdout(), "label=\"\\\\\\\\N\\n");
    assert_contains(run_stdout(), "label=\"\\\\x00\\n");
    assert_contains(run_stdout(), "n10 -> n5 [label=\" 1\"]");
}

static void keeps_symbols_text_in_mermaid(void **state)
{
    (void)state;
    assert_runs("huftab explain --tree mermaid " MARKUP);
    assert_memory_equal(run_stdout(), "flowchart", 9);
    assert_contains(run_stdout(), "n0[\"#60;b#62;<br>(1)<br>00000\"]");
    assert_contains(run_stdout(), "[\"#34;#93;<br>");
    assert_contains(run_stdout(), "[\"#37;#37;#123;<br>");
    assert_contains(run_stdout(), "n10 ---|1| n5");
}

static void keeps_symbols_text_in_svg(void **state)
{
    (void)state;
    assert_runs("huftab explain --tree svg " MARKUP);
    assert_memory_equal(run_stdout(), "<svg", 4);
    assert_contains(run_stdout(), ">&#60;b&#62;</text>");
    assert_contains(run_stdout(), ">&#38;amp;</text>");
    assert_contains(run_stdout(), ">\\x00</text>");
}

struct box {
    long left, top, right, bottom;
};

static long attribute(const char *element, const char *opening)
{
    return strtol(strstr(element, opening) + strlen(opening), NULL, 10);
}

static void assert_boxes_apart(const char *svg, size_t expected)
{
    static struct box boxes[511];
    size_t count = 0;
    for (const char *at = svg; (at = strstr(at + 1, "<rect x=")) != NULL; count++) {
        assert_true(count < expected);
        struct box *const box = &boxes[count];
        box->left = attribute(at, " x=\"");
        box->top = attribute(at, " y=\"");
        box->right = box->left + attribute(at, " width=\"");
        box->bottom = box->top + attribute(at, " height=\"");
        assert_true(box->left > 0 && box->right < attribute(svg, " width=\""));
        assert_true(box->top > 0 && box->bottom < attribute(svg, " height=\""));
        for (const struct box *other = boxes; other < box; other++)
            assert_true(other->right < box->left || box->right < other->left ||
                        other->bottom < box->top || box->bottom < other->top);
    }
    assert_int_equal(count, expected);
}

static void lays_svg_out_without_overlap(void **state)
{
    (void)state;
    assert_runs("huftab explain --tree svg --text a");
    assert_boxes_apart(run_stdout(), 2);
    assert_runs("huftab explain --tree svg --counts a=1000000000,b=3,c=9,d=3,elephantine=7");
    assert_boxes_apart(run_stdout(), 9);
    write_data_file("data", 64 * KIB, DATA_MIXED, 1);
    write_data_file("noise", 8 * KIB, DATA_RANDOM, 1);
    assert_runs("cat data noise | huftab explain --tree svg -");
    assert_boxes_apart(run_stdout(), 511);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(draws_text),
        scratch_test(puts_a_large_drawing_in_json_whole),
        scratch_test(keeps_symbols_text_in_dot),
        scratch_test(keeps_symbols_text_in_mermaid),
        scratch_test(keeps_symbols_text_in_svg),
        scratch_test(lays_svg_out_without_overlap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
