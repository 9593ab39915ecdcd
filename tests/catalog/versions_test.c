/* Names, versions and identities. */
#include <stdio.h>
#include <string.h>

#include "catalog/fixture.h"

/* As "name version state, ...". */
static const char *listing(hufar_catalog *catalog, const char *name_or_id)
{
    static char text[1024];
    hufar_entry *list = NULL;
    assert_ok(hufar_catalog_list(catalog, name_or_id, &list));
    char *end = text;
    *end = '\0';
    for (const hufar_entry *entry = list; entry; entry = hufar_entry_next(entry))
        end += sprintf(end, "%s%s %d%s%s", entry == list ? "" : ", ", hufar_entry_name(entry),
                       (int)hufar_entry_version(entry),
                       hufar_entry_is_current(entry) ? " current" : "",
                       hufar_entry_is_retired(entry) ? " retired" : "");
    hufar_entry_free(list);
    return text;
}

static void a_name_stands_for_its_newest_version(void **state)
{
    const uint64_t first = store_text(*state, "b", "one");
    const uint64_t second = store_text(*state, "b", "two");
    store_text(*state, "b", "two");
    store_text(*state, "a", "one");

    assert_int_equal(id_of(*state, "b"), second);
    assert_int_equal(id_of(*state, hex(first)), first);
    assert_string_equal(listing(*state, NULL), "a 1 current, b 1, b 2 current");
    assert_string_equal(listing(*state, "b"), "b 1, b 2 current");
    assert_string_equal(listing(*state, hex(first)), "a 1 current, b 1");
}

static void adding_sums_counts_past_32_bits(void **state)
{
    store_text(*state, "t", "aab");
    const uint64_t counts[256] = {['a'] = (1ULL << 60) + 1};
    hufar_trainer *trainer = trainer_of("c", 1, false);
    assert_ok(hufar_trainer_add_counts(trainer, counts));
    hufar_table *table = NULL;
    assert_ok(hufar_catalog_add(*state, "t", trainer, &table));
    assert_int_equal(id_of(*state, "t"), hufar_table_id(table));
    hufar_table_free(table);

    assert_string_equal(
        sql(hufar_catalog_path(*state),
            "SELECT version, byte, symbol, count FROM names JOIN frequencies USING (table_id)"),
        "2|97|a|1152921504606846979\n2|98|b|1\n2|99|c|1");
    assert_int_equal(hufar_catalog_add(*state, "u", trainer, &table), HUFAR_ERROR_NO_TABLE);
    assert_null(table);
    hufar_trainer_free(trainer);
}

/* Runs in the middle of a build, and so also shows that no lock is held then. */
static void get_in_first(void *context, uint64_t done, uint64_t total)
{
    (void)done;
    (void)total;
    hufar_catalog **rival = context;
    if (*rival)
        store_text(*rival, "t", "\1\1\1");
    hufar_catalog_free(*rival);
    *rival = NULL;
}

static void adding_starts_over_after_another_writer(void **state)
{
    store_text(*state, "t", "\1");
    hufar_catalog *rival = hufar_catalog_new(NULL);
    uint8_t data[32 * KIB];
    fill_data(data, sizeof data, DATA_TEXT, 1);
    hufar_trainer *trainer = trainer_of(data, sizeof data, true);
    hufar_trainer_set_progress(trainer, get_in_first, &rival);

    hufar_table *table = NULL;
    assert_ok(hufar_catalog_add(*state, "t", trainer, &table));
    assert_null(rival);
    assert_int_equal(hufar_table_byte_count(table, 1), 3);
    assert_string_equal(listing(*state, "t"), "t 1, t 2, t 3 current");
    hufar_table_free(table);
    hufar_trainer_free(trainer);
}

static void renaming_and_retiring_keep_every_version(void **state)
{
    const uint64_t id = store_text(*state, "a", "one");
    store_text(*state, "b", "two");
    assert_int_equal(hufar_catalog_rename(*state, "a", "b"), HUFAR_ERROR_EXISTS);
    assert_int_equal(hufar_catalog_rename(*state, "x", "y"), HUFAR_ERROR_NO_TABLE);
    assert_ok(hufar_catalog_rename(*state, "a", "c"));
    assert_int_equal(id_of(*state, "a"), 0);
    assert_int_equal(id_of(*state, "c"), id);

    assert_ok(hufar_catalog_retire(*state, "c"));
    assert_int_equal(hufar_catalog_retire(*state, "c"), HUFAR_ERROR_NO_TABLE);
    assert_int_equal(id_of(*state, "c"), 0);
    assert_int_equal(id_of(*state, hex(id)), id);
    store_text(*state, "c", "three");
    assert_string_equal(listing(*state, NULL), "b 1 current, c 1 retired, c 1 current");
}

static void purging_leaves_no_trace(void **state)
{
    const uint64_t older = store_text(*state, "a", "one");
    const uint64_t id = store_text(*state, "a", "two");
    store_text(*state, "only", "two");
    assert_runs("grep -q %s \"$HUFAR_CATALOG\"", hex(id));

    assert_ok(hufar_catalog_purge(*state, id));
    assert_int_equal(hufar_catalog_purge(*state, id), HUFAR_ERROR_NO_TABLE);
    assert_int_equal(id_of(*state, "a"), older);
    assert_string_equal(listing(*state, NULL), "a 1 current");
    assert_exit(1, "grep -q %s \"$HUFAR_CATALOG\"", hex(id));
    size_t tables = 0;
    assert_ok(hufar_catalog_check(*state, NULL, NULL, &tables));
    assert_int_equal(tables, 1);
}

static void a_table_without_a_name_goes_by_its_identity(void **state)
{
    store_text(*state, "known", "one");
    store_text(*state, NULL, "one");
    const uint64_t id = store_text(*state, NULL, "two");
    assert_ok(hufar_catalog_rename(*state, hex(id), "named"));
    assert_string_equal(listing(*state, NULL), "known 1 current, named 1 current");
}

static void odd_names_are_just_names(void **state)
{
    char longest[HUFAR_NAME_MAX + 1] = {0};
    memset(longest, 'n', HUFAR_NAME_MAX);
    const char *const names[] = {"it's \"x\"; DROP TABLE corpora; --",
                                 " ",
                                 "%",
                                 "_",
                                 "a",
                                 "A",
                                 "\xe8\xa1\xa8",
                                 "\xff\xfe",
                                 "two\nlines",
                                 "007",
                                 "7",
                                 "deadbeef",
                                 longest};
    uint64_t ids[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        ids[i] = store_text(*state, names[i], names[i]);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_int_equal(id_of(*state, names[i]), ids[i]);
}

static void reserved_names_are_refused(void **state)
{
    char too_long[HUFAR_NAME_MAX + 2] = {0};
    memset(too_long, 'n', HUFAR_NAME_MAX + 1);
    const char *const names[] = {"", "auto", "0123456789abcDEF", too_long};
    hufar_table *table = table_of("x");
    store_text(*state, "a", "x");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const hufar_status refusal = i < 3 ? HUFAR_ERROR_ARGUMENT : HUFAR_ERROR_LIMIT;
        assert_int_equal(hufar_catalog_check_name(*state, names[i]), refusal);
        assert_int_equal(hufar_catalog_store(*state, names[i], table), refusal);
        assert_int_equal(hufar_catalog_rename(*state, "a", names[i]), refusal);
    }
    assert_string_equal(listing(*state, NULL), "a 1 current");
    hufar_table_free(table);
}

static void a_prefix_must_be_long_unique_and_no_name(void **state)
{
    const uint64_t id = store_text(*state, "a", "one");
    char prefix[9];
    snprintf(prefix, sizeof prefix, "%.7s", hex(id));
    assert_int_equal(id_of(*state, prefix), 0);
    snprintf(prefix, sizeof prefix, "%08X", (unsigned)(id >> 32));
    assert_int_equal(id_of(*state, prefix), id);

    sql(hufar_catalog_path(*state), "INSERT INTO tables VALUES (%Q, 1, 0, 8, x'')", hex(id ^ 1));
    hufar_table *table = NULL;
    assert_int_equal(hufar_catalog_find(*state, prefix, &table), HUFAR_ERROR_ARGUMENT);
    assert_contains(hufar_catalog_error(*state), "more than one");

    const uint64_t named = store_text(*state, prefix, "two");
    assert_int_equal(id_of(*state, prefix), named);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        catalog_test(a_name_stands_for_its_newest_version),
        catalog_test(adding_sums_counts_past_32_bits),
        catalog_test(adding_starts_over_after_another_writer),
        catalog_test(renaming_and_retiring_keep_every_version),
        catalog_test(purging_leaves_no_trace),
        catalog_test(a_table_without_a_name_goes_by_its_identity),
        catalog_test(odd_names_are_just_names),
        catalog_test(reserved_names_are_refused),
        catalog_test(a_prefix_must_be_long_unique_and_no_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
