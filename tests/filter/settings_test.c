/* The one parser of options, as libhufar, the filter and huftar each present it. */
#include "filter/harness.h"

#include <stdlib.h>

/* Each list, and the flags of huf that mean the same. */
static const char *const lists[][2] = {
    {"hufar:level=9,hufar:!level", ""},
    {"huffman:level=9,!huffman:level", ""},
    {"huffman:level=1", "-1"},
    {"hufar:compression-level=9", "-9"},
    {"compression-level=9,threads=2,!threads", "-9"},
    {"huffman:stride=off,,", "--stride off"},
    {"stride=2,!stride", ""},
    {"huffman-only", "-H"},
    {"huffman:huffman-only=1,huffman-only=0", ""},
    {"hufar:embed-table=1", ""},
    {"table=words,hufar:embed-table=1", "--table words --embed-table"},
    {"embed-table,table=words,huffman:!embed-table", "--table words"},
    {"table=absent,table-file=words.hut,!table", "--table-file words.hut"},
    {"table-file=absent,huffman:table=auto", "--table auto"},
};

static void compress_with_settings(const char *list, const char *from, const char *to)
{
    hufar_settings *settings = hufar_settings_new();
    const hufar_options *options = NULL;
    assert_int_equal(hufar_settings_parse(settings, list), HUFAR_OK);
    assert_int_equal(hufar_settings_load(settings, true, &options), HUFAR_OK);

    size_t size = 0;
    size_t written = 0;
    void *data = read_file(from, &size);
    const size_t capacity = hufar_compress_bound(size) + HUFAR_TABLE_FILE_MAX;
    void *packed = malloc(capacity);
    assert_int_equal(hufar_compress(packed, capacity, &written, data, size, options), HUFAR_OK);
    write_file(to, packed, written);
    free(packed);
    free(data);
    hufar_settings_free(settings);
}

static void a_list_means_the_same_everywhere(void **state)
{
    write_data_file("text", 20 * KIB, DATA_TEXT, 1);
    write_data_file("numbers", 100 * KIB, DATA_NUMBERS, 1);
    assert_runs("huftab train words text && huftab export words -o words.hut");
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        assert_ok(hufar_filter_set_options(*state, lists[i][0]));
        assert_runs("huftar -cf a.huf --options '%s' text numbers && hufcat a.huf >plain && "
                    "huf %s <plain | cmp - a.huf",
                    lists[i][0], lists[i][1]);
        compress_with_settings(lists[i][0], "plain", "b.huf");
        assert_runs("cmp a.huf b.huf");
    }
}

static void the_later_of_a_flag_and_a_list_holds(void **state)
{
    (void)state;
    write_data_file("numbers", 100 * KIB, DATA_NUMBERS, 1);
    assert_runs("c() { huftar -c \"$@\" numbers; }; c >auto && c --stride off >off && "
                "! cmp -s auto off && c --stride off --options '!stride' | cmp auto && "
                "c --options stride=2 --stride off | cmp off && "
                "c --stride off --options level=3 | cmp off");
    assert_exit(2, "huftar -c --table a --table-file b --options level=3 numbers");
    assert_contains(run_stderr(), "together");
}

static void an_unknown_name_may_belong_to_another_module(void **state)
{
    (void)state;
    hufar_settings *settings = hufar_settings_new();
    assert_int_equal(hufar_settings_set(settings, "timestamp", "1"), HUFAR_ERROR_FOREIGN);
    assert_int_equal(hufar_settings_parse(settings, "gzip:!timestamp"), HUFAR_ERROR_FOREIGN);
    assert_int_equal(hufar_settings_parse(settings, "huffman:!timestamp"), HUFAR_ERROR_ARGUMENT);
    assert_int_equal(hufar_settings_parse(settings, "level=2,threads=65"), HUFAR_ERROR_ARGUMENT);
    assert_null(hufar_settings_get(settings, "level"));
    assert_null(hufar_settings_get(settings, "timestamp"));

    assert_int_equal(hufar_settings_set(settings, "compression-level", "7"), HUFAR_OK);
    assert_string_equal(hufar_settings_get(settings, "huffman:level"), "7");
    assert_string_equal(hufar_settings_error(settings), "");
    hufar_settings_free(settings);
}

static void a_wrong_table_file_is_named(void **state)
{
    (void)state;
    static const char *const commands[] = {"hufcat", "huf --salvage -c", "huftar -xOf"};
    write_data_file("text", 20 * KIB, DATA_TEXT, 1);
    assert_runs("echo other | huftab train other - && huftab export other -o wrong.hut && "
                "tar -cf text.tar text && huftab train words text.tar && "
                "huf --table words text.tar");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_runs("%s text.tar.huf --table-file wrong.hut >/dev/null", commands[i]);
        assert_exit(1, "%s text.tar.huf --table-file wrong.hut --catalog none.db", commands[i]);
        assert_contains(run_stderr(), "table file 'wrong.hut' holds table");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        filter_test(a_list_means_the_same_everywhere),
        scratch_test(the_later_of_a_flag_and_a_list_holds),
        scratch_test(an_unknown_name_may_belong_to_another_module),
        scratch_test(a_wrong_table_file_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
