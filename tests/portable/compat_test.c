/* The functions that src/compat/ can replace. The usual build runs these tests on the C library's,
 * and one with --enable-fallbacks on ours, which holds the two to the same results. */
#include "support/support.h"

#include <errno.h>
#include <fcntl.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static void asprintf_allocates_the_text(void **state)
{
    (void)state;
    char *text = NULL;
    assert_int_equal(asprintf(&text, "%s %5000d", "a", 42), 5002);
    assert_memory_equal(text, "a  ", 3);
    assert_string_equal(text + 4999, " 42");
    free(text);
}

static void memory_functions_stay_in_bounds(void **state)
{
    (void)state;
    static const char text[] = {'a', '\0', 'a', '\xff', 'a', 'b'};
    for (int guard_end = 0; guard_end <= 1; guard_end++) {
        uint8_t *data = guarded_alloc(sizeof text, guard_end);
        assert_ptr_equal(mempcpy(data, text, sizeof text), data + sizeof text);

        assert_ptr_equal(memmem(data, sizeof text, "a", 1), data);
        assert_ptr_equal(memmem(data, sizeof text, "ab", 2), data + 4);
        assert_null(memmem(data, sizeof text, "bc", 2));
        assert_null(memmem(data, sizeof text - 1, "ab", 2));

        assert_ptr_equal(memrchr(data, 'a', sizeof text), data + 4);
        assert_ptr_equal(memrchr(data, 'a', 2), data);
        assert_ptr_equal(memrchr(data, '\xff', sizeof text), data + 3);
        assert_null(memrchr(data, 'b', sizeof text - 1));
        guarded_free(data, sizeof text);
    }
}

static void strsep_gives_empty_fields_too(void **state)
{
    (void)state;
    static const char *const fields[] = {"a", "", "bc", ""};
    char text[] = "a\r\nbc\n";
    char *rest = text;
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        assert_string_equal(strsep(&rest, "\r\n"), fields[i]);
    assert_null(strsep(&rest, "\r\n"));
}

static void mkostemp_makes_a_private_file_that_closes_on_exec(void **state)
{
    (void)state;
    char path[] = "file-XXXXXX";
    struct stat status;
    const int fd = mkostemp(path, O_CLOEXEC);
    assert_int_equal(fcntl(fd, F_GETFD), FD_CLOEXEC);
    assert_int_equal(stat(path, &status), 0);
    assert_int_equal(status.st_mode, S_IFREG | 0600);
    close(fd);
}

/* A sanitizer's reallocarray() would end the program. */
#ifndef HAVE_REALLOCARRAY
static void reallocarray_refuses_a_size_that_wraps_around(void **state)
{
    (void)state;
    assert_null(reallocarray(NULL, SIZE_MAX / 2 + 2, 2));
    assert_int_equal(errno, ENOMEM);
}
#endif

static int compare_addresses(const void *a, const void *b)
{
    return (a > b) - (a < b);
}

static void count_visit(void *key)
{
    ++*(int *)key;
}

static void tdestroy_frees_each_key_once(void **state)
{
    (void)state;
    int visits[1000] = {0};
    void *tree = NULL;
    tdestroy(tree, count_visit);
    for (size_t i = 0; i < COUNT_OF(visits); i++)
        assert_non_null(tsearch(&visits[i * 7 % COUNT_OF(visits)], &tree, compare_addresses));
    tdestroy(tree, count_visit);
    for (size_t i = 0; i < COUNT_OF(visits); i++)
        assert_int_equal(visits[i], 1);
}

static void timegm_undoes_gmtime(void **state)
{
    (void)state;
    /* From before the year 0 to past 9999, or as far as time_t goes. */
    const int64_t limit = sizeof(time_t) > 4 ? 260000000000 : INT32_MAX;
    for (int64_t second = -limit; second < limit; second += limit / 100003) {
        struct tm parts;
        assert_non_null(gmtime_r(&(time_t){(time_t)second}, &parts));
        assert_int_equal(timegm(&parts), second);
    }
}

static void timegm_carries_fields_that_are_out_of_range(void **state)
{
    (void)state;
    struct tm parts = {.tm_year = 100, .tm_mon = 1, .tm_mday = 30};
    assert_int_equal(timegm(&parts), 951868800); /* 1 March 2000 */
    assert_int_equal(parts.tm_mon, 2);
    assert_int_equal(parts.tm_mday, 1);
    assert_int_equal(timegm(&(struct tm){.tm_year = 72, .tm_mon = -24, .tm_mday = 1}), 0);
}

/* The variable would let the caller choose a file for the program to write with its rights. */
static void a_set_id_program_ignores_the_catalog_variable(void **state)
{
    (void)state;
    if (run("setpriv --egid 1 --keep-groups true") != 0)
        skip();
    assert_runs("echo text >a && huftab train --bytes-only from-variable a && huftab list");
    assert_contains(run_stdout(), "from-variable");
    assert_runs("setpriv --egid 1 --keep-groups huftab list; test $? -lt 126");
    assert_null(strstr(run_stdout(), "from-variable"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(asprintf_allocates_the_text),
        cmocka_unit_test(memory_functions_stay_in_bounds),
        cmocka_unit_test(strsep_gives_empty_fields_too),
        scratch_test(mkostemp_makes_a_private_file_that_closes_on_exec),
#ifndef HAVE_REALLOCARRAY
        cmocka_unit_test(reallocarray_refuses_a_size_that_wraps_around),
#endif
        cmocka_unit_test(tdestroy_frees_each_key_once),
        cmocka_unit_test(timegm_undoes_gmtime),
        cmocka_unit_test(timegm_carries_fields_that_are_out_of_range),
        scratch_test(a_set_id_program_ignores_the_catalog_variable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
