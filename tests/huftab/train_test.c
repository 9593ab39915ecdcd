/* huftab train and add: what they read, and what they make of it. */
#include <stdlib.h>

#include "catalog/fixture.h"

static void files_directories_and_standard_input_count_alike(void **state)
{
    assert_runs("mkdir -p d/e && printf aa > d/1 && printf b > d/e/2 && ln -s 1 d/link &&"
                "mkfifo d/pipe && huftab train files d/1 d/e/2 && huftab train directory d");
    assert_runs("printf aa | huftab train mixed - d/e --json");
    assert_string_equal(json_value("$.bytes_seen"), "3");
    assert_string_equal(json_value("$.id"), hex(id_of(*state, "files")));
    assert_int_equal(id_of(*state, "directory"), id_of(*state, "files"));
}

static void archives_count_as_their_members(void **state)
{
    assert_runs("mkdir d");
    write_data_file("d/a", 20 * KIB, DATA_TEXT, 1);
    write_data_file("d/b", 5 * KIB, DATA_SKEWED, 2);
    assert_runs("export HUFAR_CATALOG=other.db && huftab train t d && cat d/* > plain &&"
                "for x in tar tar.gz zip 7z cpio; do bsdtar -acf a.$x d || exit; done &&"
                "huf --table t a.tar plain && gzip -k plain");
    assert_runs("huftab train --bytes-only expected d");

    const char *const inputs[] = {"a.tar",     "a.tar.gz",  "a.zip",    "a.7z",  "a.cpio",
                                  "a.tar.huf", "plain.huf", "plain.gz", "plain", "- < a.tar.huf"};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        assert_runs("huftab train --catalog other.db --archives --bytes-only n%zu %s --json", i,
                    inputs[i]);
        assert_string_equal(json_value("$.id"), hex(id_of(*state, "expected")));
    }

    assert_exit(1, "head -c -1 a.tar.huf > cut; huftab --catalog other.db train --archives n cut");
    assert_contains(run_stderr(), "cut: ");
    assert_exit(1, "head -c 9000 a.tar > cut; huftab train --archives n cut");
    assert_int_equal(id_of(*state, "n"), 0);
}

static void data_that_begins_with_nuls_is_no_empty_tar(void **state)
{
    (void)state;
    assert_runs("{ head -c 200000 /dev/zero; printf x; } > long && tail -c 513 long > short &&"
                "gzip -k long && huf -k long && bsdtar -cf empty.tar -T /dev/null &&"
                "huftab train --archives --bytes-only --json t empty.tar long* - < short");
    assert_string_equal(json_value("$.bytes_seen"), "600516");

    assert_exit(1, "huftab train --archives t empty.tar");
    assert_contains(run_stderr(), "no data");
    assert_exit(1, "huftab train --archives t short - < <(cat short)");
    assert_contains(run_stderr(), "leave out --archives");
}

static void one_byte_is_enough_to_code_all(void **state)
{
    (void)state;
    write_data_file("random", 4 * KIB, DATA_RANDOM, 1);
    assert_runs("printf x | huftab train t - && huf --table t < random | huf -d | cmp - random");
    assert_runs("huftab show t --json");
    assert_string_equal(sql(":memory:",
                            "SELECT count(DISTINCT json_extract(value, '$.code'))"
                            " FROM json_each(%Q, '$.symbols')",
                            run_stdout()),
                        "256");
}

static void bad_input_stores_nothing(void **state)
{
    assert_exit(1, "mkdir directory && touch empty && huftab train t empty directory -");
    assert_contains(run_stderr(), "no data");
    assert_exit(1, "echo x > good && huftab train t good missing");
    assert_contains(run_stderr(), "missing: No such file");
    assert_exit(1, "huftab add t good");
    assert_contains(run_stderr(), "no table \"t\"");
    /* The name is judged before the input, which here would never end. */
    assert_exit(1, "huftab train auto /dev/zero");
    assert_false(file_exists(hufar_catalog_path(*state)));

    assert_exit(1, "huftab train t good && huftab add t good missing");
    assert_runs("huftab show t --json");
    assert_string_equal(json_value("$.version"), "1");
}

static void an_identity_in_place_of_a_name_is_called_so(void **state)
{
    assert_runs("printf x | huftab train t -");
    const char *const commands[] = {"rm $id", "rename $id u", "add ${id::8} /dev/zero"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_exit(1, "id=%s; timeout 20 huftab %s", hex(id_of(*state, "t")), commands[i]);
        assert_contains(run_stderr(), "where a name is needed");
    }
}

static void phrases_are_the_default_and_deterministic(void **state)
{
    write_data_file("text", 64 * KIB, DATA_TEXT, 1);
    assert_runs("huftab train --bytes-only bytes text --json");
    assert_string_equal(json_value("$.phrase_count"), "0");
    const double byte_bits = strtod(json_value("$.expected_bits"), NULL);
    assert_runs("huftab train piped - --json < <(cat text)");
    assert_true(strtod(json_value("$.expected_bits"), NULL) < byte_bits);

    assert_runs("huftab train --progress phrases text");
    assert_contains(run_stdout(), " phrases; expect ");
    assert_contains(run_stderr(), "learning phrases 100%");
    assert_int_equal(id_of(*state, "phrases"), id_of(*state, "piped"));
    assert_runs("huftab show phrases");
    assert_contains(run_stdout(), "PHRASE\n");
}

static void eight_processes_share_a_new_catalog(void **state)
{
    (void)state;
    write_data_file("text", 2 * KIB, DATA_TEXT, 1);
    assert_runs(
        "export HUFAR_CATALOG=new/directory/c.db;"
        "work() { huftab list && huftab train own$1 text && huftab train shared text &&"
        "  huf --table own$1 < text | huf -d | cmp - text && huftab check; };"
        "for i in {1..8}; do work $i & done; for i in $(jobs -p); do wait $i || exit; done");
    assert_string_equal(sql("new/directory/c.db", "SELECT count(*), max(version) FROM names"),
                        "9|1");
}

static void concurrent_adds_lose_no_counts(void **state)
{
    assert_runs(
        "printf x | huftab train t -;"
        "work() { for n in 1 2 3; do printf $1 | huftab add t - || return; done; };"
        "for i in {1..8}; do work $i & done; for i in $(jobs -p); do wait $i || exit; done");
    assert_string_equal(sql(hufar_catalog_path(*state),
                            "SELECT version, group_concat(count, '')"
                            " FROM names JOIN frequencies USING (table_id)"),
                        "25|333333331");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        catalog_test(files_directories_and_standard_input_count_alike),
        catalog_test(archives_count_as_their_members),
        catalog_test(data_that_begins_with_nuls_is_no_empty_tar),
        catalog_test(one_byte_is_enough_to_code_all),
        catalog_test(bad_input_stores_nothing),
        catalog_test(an_identity_in_place_of_a_name_is_called_so),
        catalog_test(phrases_are_the_default_and_deterministic),
        catalog_test(eight_processes_share_a_new_catalog),
        catalog_test(concurrent_adds_lose_no_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
