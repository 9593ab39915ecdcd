#include "support/support.h"

#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char scratch_root[PATH_MAX];

static void set_joined(const char *name, const char *first, const char *second)
{
    char *value = NULL;
    assert_true(asprintf(&value, "%s%s", first, second) >= 0);
    assert_int_equal(setenv(name, value, 1), 0);
    free(value);
}

/* Ignored and blocked signals pass from whatever started the tests to every command that they run.
 * A script's background job ignores SIGINT, for one, and systemd's services ignore SIGPIPE. */
static void reset_signals(void)
{
    for (int number = 1; number < NSIG; number++) {
        struct sigaction action;
        if (sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN)
            signal(number, SIG_DFL);
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

/* These change what the programs, their peers or the shell do. */
static void forget_user_settings(void)
{
    static const char *const names[] = {
        "BASH_ENV",          "CDPATH", "GZIP",        "LANGUAGE",           "POSIXLY_CORRECT",
        "SOURCE_DATE_EPOCH", "TAPE",   "TAR_OPTIONS", "TAR_READER_OPTIONS", "TAR_WRITER_OPTIONS",
        "XDG_DATA_HOME",
    };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        unsetenv(names[i]);
    setenv("LC_ALL", "C.UTF-8", 1);
    setenv("TZ", "UTC0", 1);
}

/* scripts/portability.sh runs one build's tests on the programs of another. */
static void put_programs_first_in_path(void)
{
    const char *other = getenv("TEST_PROGRAMS");
    const char *path = getenv("PATH");
    char start[PATH_MAX];
    snprintf(start, sizeof start, "%s:", other ? other : TEST_BUILDDIR);
    if (!path || strncmp(path, start, strlen(start)) != 0)
        set_joined("PATH", start, path ? path : "/usr/bin:/bin");
}

int enter_scratch(void **state)
{
    (void)state;
    const char *temporary = getenv("TMPDIR");
    snprintf(scratch_root, sizeof scratch_root, "%s/hufar-test-XXXXXX",
             temporary ? temporary : "/tmp");
    if (!mkdtemp(scratch_root) || chdir(scratch_root) != 0 || mkdir("home", 0700) != 0 ||
        mkdir("work", 0755) != 0 || chdir("work") != 0)
        return -1;

    set_joined("HOME", scratch_root, "/home");
    set_joined("HUFAR_CATALOG", scratch_root, "/home/catalog.db");
    setenv("SRCDIR", TEST_SRCDIR, 1);
    setenv("BUILDDIR", TEST_BUILDDIR, 1);
    put_programs_first_in_path();
    forget_user_settings();
    reset_signals();
    umask(022);
    return 0;
}

int leave_scratch(void **state)
{
    (void)state;
    if (chdir("/") != 0)
        return -1;
    return run("chmod -R u+rwX '%s'; rm -rf '%s'", scratch_root, scratch_root) == 0 ? 0 : -1;
}

void write_file(const char *path, const void *data, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(data, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void write_data_file(const char *path, size_t size, enum data_kind kind, uint64_t seed)
{
    uint8_t *data = make_data(size, kind, seed);
    write_file(path, data, size);
    free(data);
}

void *read_file(const char *path, size_t *size)
{
    struct stat info;
    assert_int_equal(stat(path, &info), 0);
    const size_t length = (size_t)info.st_size;
    char *data = calloc(length + 1, 1);
    FILE *file = fopen(path, "rb");
    assert_non_null(data);
    assert_non_null(file);
    assert_int_equal(fread(data, 1, length, file), length);
    fclose(file);
    if (size)
        *size = length;
    return data;
}

bool file_exists(const char *path)
{
    struct stat info;
    return lstat(path, &info) == 0;
}

void flip_bit_in_file(const char *path, long offset)
{
    size_t size = 0;
    uint8_t *data = read_file(path, &size);
    const size_t at = offset < 0 ? size - (size_t)-offset : (size_t)offset;
    assert_true(at < size);
    data[at] ^= 0x10;
    write_file(path, data, size);
    free(data);
}
