/* SQLite's allocations, reads, writes and syncs fail in turn, or the process dies there.
 * SQLite is the real one: only its allocator and its file methods are wrapped. */
#include <signal.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "catalog/fixture.h"

enum fault { FAULT_NONE, FAULT_MEMORY, FAULT_IO, FAULT_KILL };

static enum fault armed;
static int countdown;

static sqlite3_mem_methods real_memory;
static sqlite3_vfs *real_vfs;
/* Databases and journals have different sets of methods, but these three are the same in both. */
static sqlite3_io_methods real_io;

static bool strikes(enum fault fault)
{
    return armed == fault && countdown-- == 0;
}

static bool change_fails(void)
{
    if (strikes(FAULT_KILL))
        raise(SIGKILL);
    return strikes(FAULT_IO);
}

static void *faulty_malloc(int size)
{
    return strikes(FAULT_MEMORY) ? NULL : real_memory.xMalloc(size);
}

static void *faulty_realloc(void *old, int size)
{
    return strikes(FAULT_MEMORY) ? NULL : real_memory.xRealloc(old, size);
}

static int faulty_read(sqlite3_file *file, void *buffer, int size, sqlite3_int64 offset)
{
    return strikes(FAULT_IO) ? SQLITE_IOERR_READ : real_io.xRead(file, buffer, size, offset);
}

static int faulty_write(sqlite3_file *file, const void *data, int size, sqlite3_int64 offset)
{
    return change_fails() ? SQLITE_FULL : real_io.xWrite(file, data, size, offset);
}

/* The machine stays up, so there is no need to wait for the disk. */
static int faulty_sync(sqlite3_file *file, int flags)
{
    (void)file;
    (void)flags;
    return change_fails() ? SQLITE_IOERR_FSYNC : SQLITE_OK;
}

static int faulty_open(sqlite3_vfs *vfs, const char *name, sqlite3_file *file, int flags,
                       int *out_flags)
{
    static sqlite3_io_methods wrapped[2];
    (void)vfs;
    const int code = real_vfs->xOpen(real_vfs, name, file, flags, out_flags);
    if (code == SQLITE_OK) {
        sqlite3_io_methods *methods = &wrapped[(flags & SQLITE_OPEN_MAIN_DB) != 0];
        real_io = *methods = *file->pMethods;
        methods->xRead = faulty_read;
        methods->xWrite = faulty_write;
        methods->xSync = faulty_sync;
        file->pMethods = methods;
    }
    return code;
}

static int faulty_delete(sqlite3_vfs *vfs, const char *name, int sync_directory)
{
    (void)vfs;
    (void)sync_directory;
    return change_fails() ? SQLITE_IOERR_DELETE : real_vfs->xDelete(real_vfs, name, 0);
}

static int wrap_sqlite(void **state)
{
    static sqlite3_vfs vfs;
    (void)state;
    sqlite3_config(SQLITE_CONFIG_GETMALLOC, &real_memory);
    sqlite3_mem_methods memory = real_memory;
    memory.xMalloc = faulty_malloc;
    memory.xRealloc = faulty_realloc;
    if (sqlite3_config(SQLITE_CONFIG_MALLOC, &memory) != SQLITE_OK)
        return -1;

    real_vfs = sqlite3_vfs_find(NULL);
    vfs = *real_vfs;
    vfs.zName = "faulty";
    vfs.xOpen = faulty_open;
    vfs.xDelete = faulty_delete;
    return sqlite3_vfs_register(&vfs, 1);
}

/* Stores a table and reads it back, with a fault at `step`. */
static hufar_status attempt(hufar_catalog *catalog, const hufar_table *table, enum fault fault,
                            int step, bool *stored)
{
    hufar_table *found = NULL;
    hufar_entry *list = NULL;
    armed = fault;
    countdown = step;
    hufar_status status = hufar_catalog_store(catalog, "t", table);
    *stored = status == HUFAR_OK;
    if (status == HUFAR_OK)
        status = hufar_catalog_find(catalog, "t", &found);
    if (status == HUFAR_OK)
        status = hufar_catalog_list(catalog, "t", &list);
    armed = FAULT_NONE;

    assert_int_equal(list != NULL, status == HUFAR_OK);
    hufar_table_free(found);
    hufar_entry_free(list);
    return status;
}

static void assert_whole(hufar_catalog *catalog, uint64_t newest, size_t count)
{
    size_t tables = 0;
    assert_int_equal(id_of(catalog, "t"), newest);
    assert_ok(hufar_catalog_check(catalog, NULL, NULL, &tables));
    assert_int_equal(tables, count);
}

static void fail_in_turn(hufar_catalog *catalog, enum fault fault, int stride)
{
    const uint64_t old = store_text(catalog, "t", "old");
    hufar_table *table = table_of("new");
    size_t size = 0;
    void *original = read_file(hufar_catalog_path(catalog), &size);
    const int64_t memory_used = sqlite3_memory_used();
    int failures = 0;

    countdown = -1;
    for (int step = 0; countdown < 0; step += stride) {
        bool stored = false;
        const hufar_status status = attempt(catalog, table, fault, step, &stored);
        /* SQLite does without some memory, and blames a failed read of the schema on the file. */
        if (status != HUFAR_OK)
            assert_string_not_equal(hufar_catalog_error(catalog), "");
        if (status != HUFAR_OK && fault == FAULT_MEMORY)
            assert_int_equal(status, HUFAR_ERROR_MEMORY);
        failures += status != HUFAR_OK;
        assert_int_equal(sqlite3_memory_used(), memory_used);
        assert_whole(catalog, stored ? hufar_table_id(table) : old, stored ? 2 : 1);
        if (stored)
            write_file(hufar_catalog_path(catalog), original, size);
    }
    assert_true(failures > 20);
    free(original);
    hufar_table_free(table);
}

/* Every 13th, for speed: most are in the parser, and fail alike. */
static void allocations_fail_in_turn(void **state)
{
    fail_in_turn(*state, FAULT_MEMORY, 13);
}

static void reads_writes_and_syncs_fail_in_turn(void **state)
{
    fail_in_turn(*state, FAULT_IO, 1);
}

/* `old` is the one table in the catalog, or 0 if that has yet to be created. */
static void kill_in_turn(hufar_catalog *catalog, uint64_t old)
{
    hufar_table *table = table_of("new");
    int step = 0;
    for (;; step++) {
        const pid_t child = fork();
        if (child == 0) {
            armed = FAULT_KILL;
            countdown = step;
            _exit(hufar_catalog_store(catalog, "t", table));
        }
        int status = 0;
        assert_int_equal(waitpid(child, &status, 0), child);
        if (!WIFSIGNALED(status))
            break;
        assert_whole(catalog, old, old != 0);
    }
    assert_true(step > 10);
    assert_whole(catalog, hufar_table_id(table), old != 0 ? 2 : 1);
    hufar_table_free(table);
}

static void a_kill_while_creating_leaves_it_usable(void **state)
{
    kill_in_turn(*state, 0);
}

static void a_kill_while_storing_leaves_it_as_it_was(void **state)
{
    kill_in_turn(*state, store_text(*state, "t", "old"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        catalog_test(allocations_fail_in_turn),
        catalog_test(reads_writes_and_syncs_fail_in_turn),
        catalog_test(a_kill_while_creating_leaves_it_usable),
        catalog_test(a_kill_while_storing_leaves_it_as_it_was),
    };
    return cmocka_run_group_tests(tests, wrap_sqlite, NULL);
}
