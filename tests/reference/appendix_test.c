/* Appendices and member indexes, through the library, the reference reader and huftar. */
#include "reference/both_appendix.h"
#include "reference/forge.h"
#include "reference/vectors.h"
#include "support/indexes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool states(const struct vector *vector, const char *verdict)
{
    return strcmp(vector->appendix, verdict) == 0;
}

static void check_vector(const struct vector *vector)
{
    const char *name = vector->name;
    const struct reading reading = read_appendix_with_both(name, vector->file, vector->gives);
    const char *rule = reading.rule ? reading.rule : "";
    if (strcmp(reading.verdict, states(vector, "false-index") ? "index" : vector->appendix) != 0 ||
        strncmp(rule, vector->appendix_rule, strlen(vector->appendix_rule)) != 0)
        fail_msg("%s: the verdict is %s: %s", name, reading.verdict, rule);
    if (!same_bytes(reading.records, vector->lists))
        fail_msg("%s: other records than it states", name);
    if (!reading.seeks_are_true)
        fail_msg("%s: a false point misleads a seek", name);
    free(reading.records.data);
}

static void both_readers_do_as_each_vector_states(void **state)
{
    (void)state;
    for (const struct vector *vector = all_vectors(); vector; vector = vector->next)
        if (vector->appendix)
            check_vector(vector);
}

static void run_huftar(const struct vector *vector)
{
    const char *name = vector->name;
    const bool warns = states(vector, "damaged") || states(vector, "bad-index");
    const bool is_false = states(vector, "false-point") || states(vector, "false-index");
    write_file(name, vector->file.data, vector->file.size);
    assert_exit(warns || is_false ? 1 : 0, "huftar --verify -f %s", name);
    if (states(vector, "false-index"))
        return; /* a listing takes its word */

    assert_runs("for mode in -t -tv; do huftar $mode -f %s >with && "
                "huftar $mode --no-index -f %s >without && cmp with without || exit; done",
                name, name);
    if (warns || states(vector, "false-point")) /* these points are all near the start */
        assert_contains(run_stderr(), "reading without the index");
    else
        assert_string_equal(run_stderr(), "");
}

static void huftar_lists_each_vector_as_without_its_index_and_names_the_bad(void **state)
{
    (void)state;
    for (const struct vector *vector = all_vectors(); vector; vector = vector->next)
        if (vector->appendix)
            run_huftar(vector);
}

static void mutate(struct bytes *recipe, uint64_t *seed)
{
    for (uint64_t changes = 1 + next_random(seed) % 2; changes > 0; changes--) {
        uint8_t *byte = &recipe->data[next_random(seed) % recipe->size];
        const uint64_t choice = next_random(seed);
        const uint8_t values[] = {0, *byte + 1, *byte - 1, *byte ^ 1U << choice / 4 % 8};
        *byte = values[choice % 4];
    }
    if (next_random(seed) % 8 == 0)
        recipe->size -= next_random(seed) % (recipe->size - RECIPE_TABLE_AT);
}

static void both_readers_agree_on_mutated_appendices(void **state)
{
    (void)state;
    static const char *const verdicts[] = {"absent",   "damaged",   "false-point",
                                           "no-index", "bad-index", "index"};
    unsigned seen = 0;
    uint64_t seed = 1;
    for (int i = 0; i < 2000; i++) {
        char name[32];
        snprintf(name, sizeof name, "mutation %d", i);
        struct bytes recipe = true_recipe(i % 4 == 0);
        mutate(&recipe, &seed);
        const struct bytes file = forge_file(recipe.data, recipe.size);
        const struct reading reading = read_appendix_with_both(name, file, forged_content());
        for (size_t v = 0; v < COUNT_OF(verdicts); v++)
            seen |= (unsigned)(strcmp(reading.verdict, verdicts[v]) == 0) << v;
        free(reading.records.data);
        free(file.data);
        free(recipe.data);
    }
    assert_int_equal(seen, (1U << COUNT_OF(verdicts)) - 1);
}

/* The index has points, and the names that the tar's own headers give. */
static void check_archive(const char *path)
{
    struct bytes file;
    struct bytes content;
    assert_runs("hufcat %s >content", path);
    file.data = read_file(path, &file.size);
    content.data = read_file("content", &content.size);
    const struct reading reading = read_appendix_with_both(path, file, content);
    assert_string_equal(reading.verdict, "index");
    assert_true(reading.point_count > 0);

    write_file("records", reading.records.data, reading.records.size);
    assert_runs("cut -d' ' -f2 records | cmp - <(huftar -tf content)");
    free(reading.records.data);
    free(content.data);
    free(file.data);
}

static void the_reference_reads_what_huftar_writes_and_appends(void **state)
{
    (void)state;
    make_many_files();
    assert_runs("mkdir more && echo text >more/file && ln more/file more/hard && "
                "ln -s file more/soft && touch more/$(printf %%0150d 0)");
    static const char *const options[] = {"", "--huffman-only"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        assert_runs("huftar -c %s -f a.tar.huf many", options[i]);
        check_archive("a.tar.huf");
        assert_runs("huftar -r %s -f a.tar.huf more many", options[i]);
        check_archive("a.tar.huf");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_readers_do_as_each_vector_states),
        scratch_test(huftar_lists_each_vector_as_without_its_index_and_names_the_bad),
        cmocka_unit_test(both_readers_agree_on_mutated_appendices),
        scratch_test(the_reference_reads_what_huftar_writes_and_appends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
