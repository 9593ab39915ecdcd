#include <ctype.h>
#include <string.h>

#include "cli/huftab/counts_file.h"
#include "support/support.h"

static void assert_reads(const void *data, size_t size, const uint64_t expected[256])
{
    uint64_t counts[256];
    char error[COUNTS_FILE_ERROR_SIZE];
    if (!counts_file_parse(counts, data, size, error))
        fail_msg("%s, in: %.*s", error, (int)size, (const char *)data);
    assert_memory_equal(counts, expected, sizeof counts);
}

static void reads_files_as_they_are_saved(void **state)
{
    (void)state;
    static const char *const files[] = {
        "a,5\nb,1234",
        "\xef\xbb\xbfsymbol,count\r\na,5\r\nb,1234\r\n",
        "a,5\rb,1234\r",
        "sep=;\nZeichen;Anzahl\na;5\nb;1234\n",
        "a\t5\nb\t1234\n",
        "a|5\nb|1234\n",
        "\"a\",\"5\"\n\"b\",\"1,234\"\n",
        " a , 5 \n b ,\xc2\xa0\"1234\"\n",
        "Letters, by count; 2024 (caf\xe9);\n;\nSymbol;Count\n\na;5,00\n;\nb;1 234\n;\n",
        "Letters, 2024\nExported,21.12.2026\n\nsymbol,count\na,5\nb,1234\n",
        "a,5\nsymbol,count\nb,1234\n",
        ",,\n,a,5,,\n,b,1234.0,,\n",
        "rank,count,share,symbol\n1,1234,99.6%,b\n2,5,0.4%,a\n",
        "symbol,count\na,5\n\xef\xbb\xbfsymbol,count\nb,1234\n",
        "a,5\nb,1234\nc,0\nTotal,1239\n",
        "a,5E+00\nb,1.23400e3\n",
        "0x61,5\n\\x62,+1234\n",
        "'a',5\n'b,1234\n",
        "byte,count\n0,0\n97,5\n98,1234\n",
    };
    const uint64_t expected[256] = {['a'] = 5, ['b'] = 1234};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        assert_reads(files[i], strlen(files[i]), expected);
}

static void reads_utf16_and_utf32(void **state)
{
    (void)state;
    static const uint16_t text[] = {0xfeff, 'T', 0x5b57, '\r', '\n', 'a', '\t', '5', '\r', '\n'};
    const uint64_t expected[256] = {['a'] = 5};
    for (size_t unit = 2; unit <= 4; unit += 2) {
        for (size_t big_endian = 0; big_endian < 2; big_endian++) {
            uint8_t file[4 * COUNT_OF(text)];
            const size_t size = unit * COUNT_OF(text);
            for (size_t i = 0; i < size; i++) {
                const size_t byte = big_endian ? unit - 1 - i % unit : i % unit;
                file[i] = (uint8_t)(text[i / unit] >> 8 * byte);
            }
            assert_reads(file, size, expected);
            assert_reads(file + unit, size - unit, expected);
        }
    }
}

static void reads_awkward_symbols(void **state)
{
    (void)state;
    static const char file[] = " ,1\n\",\",2\n\"\"\"\",3\n\"\n\",4\n;,5\n=,6\n7,7\n#,8\n\\,9\n"
                               "\\t,10\n',11\n";
    const uint64_t expected[256] = {
        [' '] = 1, [','] = 2, ['"'] = 3,  ['\n'] = 4,  [';'] = 5,   ['='] = 6,
        ['7'] = 7, ['#'] = 8, ['\\'] = 9, ['\t'] = 10, ['\''] = 11,
    };
    assert_reads(file, strlen(file), expected);
    assert_reads("0,1\n1,2\n", 8, (const uint64_t[256]){['0'] = 1, ['1'] = 2});
    assert_reads("byte,count\n0,1\n1,2\n", 19, (const uint64_t[256]){1, 2});
}

static void names_the_line_and_the_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "no rows"},
        {"symbol,count\n", "no rows"},
        {"a,0\n", "every count is 0"},
        {"a,five\nb,1\n", "line 1: the count \"five\" is not a whole number"},
        {"ab,5\nb,1\n", "line 1: the symbol \"ab\" is not one byte"},
        {"ab,5\nb,1\nsymbol,count\nc,2\n", "line 1: the symbol \"ab\" is not one byte"},
        {"a 5\nb,1\n", "line 1: \"a 5\" has no count"},
        {"a;5\nb,1\nc,2\n", "line 1: \"a;5\" has no count"},
        {"a,1\r\n\r\nb\r\n", "line 3: \"b\" has no count in column 2"},
        {"a,1\n,2\n", "line 2: no symbol"},
        {"a,1\n,,2\n", "line 2: no symbol"},
        {",,2\na,1\n", "line 1: no symbol"},
        {"a,1\nb,1,234\n", "line 2: 3 cells where 2 belong"},
        {"a,1\n\\x61,2\n", "line 2: the symbol \"a\" is on line 1 already"},
        {"a,1\né,2\n", "line 2: the symbol \"é\" is not one byte"},
        {"a,1\n\xe9,2\n", "line 2: the symbol"},
        {"a,1\n65,2\n", "line 2: the symbol \"65\" is not one byte"},
        {"255,1\n256,2\n", "line 2: the symbol \"256\" is not one byte"},
        {"a,1\n#NAME?,2\n", "line 2: the symbol \"#NAME?\""},
        {"a,1\n\",2\nb,3\n", "line 2: a quote is never closed"},
        {"a,-1\n", "negative"},
        {"a,0.5\n", "not a whole number"},
        {"a,1.234\n", "a fraction or thousands"},
        {"a;1,000\n", "a fraction or thousands"},
        {"a,1.25E+01\n", "not a whole number"},
        {"a,1.23457E+11\n", "may have rounded"},
        {"a,9223372036854775808\n", "too large"},
        {"a,9223372036854775807\nb,1\n", "line 2: the counts add up to 2^63"},
        {"a,1\nb,2\ntotal,4\n", "line 3: the total is 4, but the counts above add up to 3"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint64_t counts[256];
        char error[COUNTS_FILE_ERROR_SIZE] = "accepted";
        assert_false(counts_file_parse(counts, cases[i][0], strlen(cases[i][0]), error));
        assert_contains(error, cases[i][1]);
    }
}

static void writes_every_byte_as_spreadsheet_text(void **state)
{
    (void)state;
    uint64_t counts[256];
    for (size_t byte = 0; byte < 256; byte++)
        counts[byte] = INT64_MAX / 256 - byte;
    char text[COUNTS_FILE_TEXT_SIZE];
    assert_reads(text, counts_file_format(text, counts), counts);
    for (const char *line = text; *line != '\0'; line = strchr(line, '\n') + 1)
        assert_true(*line == '\\' || isalpha((uint8_t)*line));

    counts_file_format(text, (const uint64_t[256]){['1'] = 3, ['='] = 2, ['e'] = 1});
    assert_string_equal(text, "symbol,count\n\\x31,3\n\\x3d,2\ne,1\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_files_as_they_are_saved),
        cmocka_unit_test(reads_utf16_and_utf32),
        cmocka_unit_test(reads_awkward_symbols),
        cmocka_unit_test(names_the_line_and_the_cause),
        cmocka_unit_test(writes_every_byte_as_spreadsheet_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
