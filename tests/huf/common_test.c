/* The small parts that the programs share. */
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/arguments.h"
#include "cli/common/text.h"
#include "cli/common/walk.h"

static void escapes_what_could_steer_a_terminal(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"plain \\ é 表 🙂", "plain \\ é 表 🙂"},
        {"\a\t\n\r\033\177", "\\a\\t\\n\\r\\033\\177"},
        {"\302\233", "\\302\\233"},                   /* a control in two bytes */
        {"\342\200\250", "\\342\\200\\250"},          /* line separator */
        {"\300\257", "\\300\\257"},                   /* overlong */
        {"\355\240\200", "\\355\\240\\200"},          /* surrogate */
        {"\364\220\200\200", "\\364\\220\\200\\200"}, /* past Unicode */
        {"\377a\350\241", "\\377a\\350\\241"},        /* stray, and cut short */
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[64] = "";
        FILE *stream = fmemopen(text, sizeof text, "w");
        cli_print_escaped(stream, cases[i][0]);
        fclose(stream);
        assert_string_equal(text, cases[i][1]);
    }
}

static void formats_sizes(void **state)
{
    (void)state;
    assert_string_equal(cli_format_size(1023).text, "1023 B");
    assert_string_equal(cli_format_size(1536).text, "1.5 KiB");
    assert_string_equal(cli_format_size(MIB - 1).text, "1.0 MiB");
    assert_string_equal(cli_format_size(UINT64_MAX).text, "16.0 EiB");
}

static void parses_only_whole_numbers(void **state)
{
    (void)state;
    static const char *const bad[] = {"",   "-1", "+1",  " 1",
                                      "1 ", "1k", "0x1", "18446744073709551616"};
    uint64_t value = 0;
    assert_true(cli_parse_number("18446744073709551615", &value));
    assert_int_equal(value, UINT64_MAX);
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_false(cli_parse_number(bad[i], &value));
}

static enum cli_visit_result note_path(void *stream, const char *path, const struct stat *status)
{
    fprintf(stream, "%s ", path);
    if (status->st_size == 0)
        return CLI_VISIT_OK;
    return strstr(path, "stop") ? CLI_VISIT_STOP : CLI_VISIT_FAILED;
}

static void walks_in_order_until_told_to_stop(void **state)
{
    (void)state;
    char visited[128] = "";
    FILE *stream = fmemopen(visited, sizeof visited, "w");

    assert_runs("mkdir -p d/b && touch d/a d/b/c d/Z d/z && echo | tee d/fail >d/stop");
    assert_true(cli_walk("d/b/", note_path, stream));
    assert_false(cli_walk("d", note_path, stream));
    assert_false(cli_walk_quietly("missing", note_path, stream));
    fclose(stream);
    assert_string_equal(visited, "d/b/c d/Z d/a d/b/c d/fail d/stop ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(escapes_what_could_steer_a_terminal),
        scratch_test(formats_sizes),
        scratch_test(parses_only_whole_numbers),
        scratch_test(walks_in_order_until_told_to_stop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
