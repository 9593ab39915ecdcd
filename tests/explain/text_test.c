/* Symbols as text, and JSON. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/utf8.h"
#include "cli/huftab/json.h"
#include "cli/huftab/symbol.h"
#include "support/support.h"

static void encodes_and_decodes_every_character(void **state)
{
    (void)state;
    for (uint32_t character = 0; character <= 0x110000; character++) {
        char text[CLI_UTF8_MAX];
        uint32_t decoded;
        const size_t length = cli_utf8_encode(text, character);
        const bool exists = character < 0xd800 || (character > 0xdfff && character < 0x110000);
        assert_int_equal(cli_utf8_decode(&decoded, text, length), exists ? length : 0);
        assert_true(!exists || decoded == character);
        assert_int_equal(cli_utf8_decode(&decoded, text, length - 1), 0);
    }
}

static void shows_symbols_unambiguously(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"a", "a"},
        {" ", "' '"},
        {"of the", "of the"},
        {"the ", "'the '"},
        {"'", "'"},
        {"'a'", "''a''"},
        {"\\n\n", "\\\\n\\n"},
        {"é", "é"},
        {"\xe9", "\\xe9"},
        {"\xc0\xaf", "\\xc0\\xaf"},
        {"\xc2\xa0", "\\xc2\\xa0"},
        {"\x1b[0m", "\\x1b[0m"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[SYMBOL_TEXT_SIZE(8)];
        assert_string_equal(symbol_to_text(text, cases[i][0], strlen(cases[i][0])), cases[i][1]);
    }
}

static void reads_any_symbol_back(void **state)
{
    (void)state;
    static const char awkward[] = " '\\xn41\n\xc3\xa9\xff";
    uint64_t seed = 1;
    for (int round = 0; round < 50000; round++) {
        char symbol[6];
        const size_t size = 1 + next_random(&seed) % sizeof symbol;
        for (size_t i = 0; i < size; i++)
            symbol[i] = awkward[next_random(&seed) % sizeof awkward];
        char text[SYMBOL_TEXT_SIZE(sizeof symbol)];
        symbol_to_text(text, symbol, size);
        assert_int_equal(symbol_from_text(text, text, strlen(text)), size);
        assert_memory_equal(text, symbol, size);
    }
}

static void writes_json(void **state)
{
    (void)state;
    char *text;
    size_t size;
    struct json json = {.out = open_memstream(&text, &size)};
    assert_non_null(json.out);
    json_begin_array(&json, NULL);
    json_begin_object(&json, NULL);
    json_integer(&json, "most", UINT64_MAX);
    json_begin_array(&json, "empty");
    json_end_array(&json);
    json_end_object(&json);
    json_bytes(&json, NULL, "\"\\\0\né\xe9", 7);
    json_string(&json, NULL, NULL);
    json_real(&json, NULL, 0.1);
    json_real(&json, NULL, NAN);
    json_bool(&json, NULL, true);
    json_end_array(&json);
    assert_int_equal(fclose(json.out), 0);
    assert_string_equal(text, "[\n"
                              "  {\n"
                              "    \"most\": 18446744073709551615,\n"
                              "    \"empty\": []\n"
                              "  },\n"
                              "  \"\\\"\\\\\\u0000\\u000aé\\\\xe9\",\n"
                              "  null,\n"
                              "  0.1,\n"
                              "  null,\n"
                              "  true\n"
                              "]\n");
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(encodes_and_decodes_every_character),
        cmocka_unit_test(shows_symbols_unambiguously),
        cmocka_unit_test(reads_any_symbol_back),
        cmocka_unit_test(writes_json),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
