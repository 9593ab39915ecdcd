/* Each allocation and each read, write and close of hufar's fails in turn. The linker sends those
 * calls here; libarchive's own are left alone. */
#include "filter/harness.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static int calls_to_fault; /* the call that brings this to 0 fails */
static int fault_number;   /* what that call put in errno, or 0 */
static bool interrupts;    /* every other read and write is interrupted */

static bool strikes(int number)
{
    if (calls_to_fault <= 0 || --calls_to_fault > 0)
        return false;
    errno = fault_number = number;
    return true;
}

static bool transfer_fails(void)
{
    static bool was_interrupted;
    was_interrupted = interrupts && !was_interrupted;
    if (was_interrupted)
        errno = EINTR;
    return was_interrupted || strikes(EIO);
}

#define WRAP(type, name, ...)                                                                      \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name);                                        \
    type wrap_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                        \
    type wrap_##name(__VA_ARGS__)

WRAP(void *, malloc, size_t size)
{
    return strikes(ENOMEM) ? NULL : real_malloc(size);
}

WRAP(void *, calloc, size_t count, size_t size)
{
    return strikes(ENOMEM) ? NULL : real_calloc(count, size);
}

WRAP(char *, strdup, const char *text)
{
    return strikes(ENOMEM) ? NULL : real_strdup(text);
}

WRAP(ssize_t, read, int fd, void *buffer, size_t size)
{
    return transfer_fails() ? -1 : real_read(fd, buffer, size);
}

WRAP(ssize_t, write, int fd, const void *buffer, size_t size)
{
    return transfer_fails() ? -1 : real_write(fd, buffer, size);
}

WRAP(int, close, int fd)
{
    const int result = real_close(fd);
    return strikes(EIO) ? -1 : result;
}

static int create(struct hufar_filter *filter)
{
    struct archive *archive = new_writer("pax", NULL);
    if (hufar_write_open_filename(filter, archive, "archive") == ARCHIVE_OK)
        add_member(archive, "only", 600 * KIB, DATA_DNA);
    const int result = hufar_filter_close(filter);
    archive_write_free(archive);
    return result;
}

static int extract(struct hufar_filter *filter)
{
    struct archive *archive = new_reader();
    if (hufar_read_open_filename(filter, archive, "archive") == ARCHIVE_OK)
        read_entries(archive);
    const int result = hufar_filter_close(filter);
    archive_read_free(archive);
    return result;
}

static int lowest_free_descriptor(void)
{
    const int fd = dup(STDERR_FILENO);
    close(fd);
    return fd;
}

/* Returns whether the job made that many calls. */
static bool fail_call(int (*job)(struct hufar_filter *filter), int call)
{
    const int free_descriptor = lowest_free_descriptor();
    fault_number = 0;
    calls_to_fault = call;
    struct hufar_filter *filter = hufar_filter_new();
    int result = filter ? hufar_filter_set_options(filter, "level=2") : ARCHIVE_FATAL;
    if (result == ARCHIVE_OK)
        result = job(filter);
    calls_to_fault = 0;

    assert_int_equal(result, fault_number != 0 ? ARCHIVE_FATAL : ARCHIVE_OK);
    if (filter && fault_number != 0)
        assert_says(filter, fault_number == ENOMEM ? "memory" : strerror(fault_number));
    hufar_filter_free(filter);
    assert_int_equal(lowest_free_descriptor(), free_descriptor);
    return fault_number != 0;
}

static void every_fault_is_reported(void **state)
{
    (void)state;
    int (*const jobs[])(struct hufar_filter *) = {create, extract};
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        int call = 1;
        while (fail_call(jobs[i], call))
            call++;
        assert_true(call > 8);
    }
}

static void interrupted_calls_are_made_again(void **state)
{
    interrupts = true;
    write_sample("sample", "pax", NULL);
    expect_sample_in_file(*state, "sample");
    interrupts = false;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        filter_test(every_fault_is_reported),
        filter_test(interrupted_calls_are_made_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
