#include "catalog/database.h"

#include "catalog/location.h"
#include "catalog/schema.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A change holds its lock only briefly, but many writers on a slow disk can queue for long. */
#define BUSY_TIMEOUT_MS 60000

/* From SQLite's file format. */
#define HEADER_MAGIC "SQLite format 3"
#define HEADER_READ_VERSION 19 /* 2 in WAL mode */
#define HEADER_USER_VERSION 60
#define HEADER_APPLICATION_ID 68
#define HEADER_SIZE 100
#define JOURNAL_SUFFIX "-journal"

static hufar_status fail_io(const char *path, const char *cause, struct hfr_error *error)
{
    return hfr_fail(error, HUFAR_ERROR_IO, "catalog %s: %s", path, cause);
}

static hufar_status fail_foreign(const char *path, const char *cause, struct hfr_error *error)
{
    return hfr_fail(error, HUFAR_ERROR_FOREIGN, "%s is not a hufar catalog: %s", path, cause);
}

hufar_status hfr_database_fail_damaged(const char *path, const char *cause, struct hfr_error *error)
{
    return hfr_fail(error, HUFAR_ERROR_DAMAGED, "catalog %s is damaged: %s", path, cause);
}

hufar_status hfr_database_fail_other_program(const char *path, struct hfr_error *error)
{
    return fail_foreign(path, "it is the database of another program", error);
}

/* A writer that is killed leaves a "hot" journal, which must be rolled back before anyone may read.
 * That takes write access to the database, the journal and their directory. */
static bool is_stuck_on_journal(sqlite3 *db, int code, int number)
{
    if (code == SQLITE_READONLY_ROLLBACK)
        return true;
    if (code != SQLITE_CANTOPEN && !(code == SQLITE_IOERR_DELETE && number != EIO && number != 0))
        return false;
    const char *name = sqlite3_db_filename(db, "main");
    return name && access(sqlite3_filename_journal(name), F_OK) == 0;
}

hufar_status hfr_database_fail(const char *path, sqlite3 *db, int code, struct hfr_error *error)
{
    if (!db || code == SQLITE_NOMEM || code == SQLITE_IOERR_NOMEM)
        return hfr_fail_memory(error);

    const bool is_latest = sqlite3_extended_errcode(db) == code;
    const char *cause = is_latest ? sqlite3_errmsg(db) : sqlite3_errstr(code);
    const int number = is_latest ? sqlite3_system_errno(db) : 0;
    if (is_stuck_on_journal(db, code, number))
        return hfr_fail(error, HUFAR_ERROR_IO,
                        "catalog %s: an interrupted change left a journal that this user cannot "
                        "roll back; run \"huftab check\" as a user who may write the catalog and "
                        "its directory, and do not delete the journal",
                        path);
    switch (code & 0xff) {
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
    case SQLITE_TOOBIG:
    case SQLITE_ERROR: /* the statements are valid, so the schema is not */
    case SQLITE_CONSTRAINT:
        return hfr_database_fail_damaged(path, cause, error);
    case SQLITE_CANTOPEN:
    case SQLITE_IOERR:
        return fail_io(path, number != 0 ? strerror(number) : cause, error);
    default:
        return fail_io(path, cause, error);
    }
}

void hfr_database_check_disk(const char *path, sqlite3 *db, struct hfr_error *error)
{
    int number = 0;
    sqlite3_file_control(db, "main", SQLITE_FCNTL_LAST_ERRNO, &number);
    if (number == EIO || number == ENXIO || number == ERANGE)
        fail_io(path, strerror(number), error);
}

hufar_status hfr_database_check_version(const char *path, int64_t version, struct hfr_error *error)
{
    if (version < 1)
        return hfr_database_fail_damaged(path, "it has no schema version", error);
    if (version > HFR_SCHEMA_VERSION)
        return hfr_fail(error, HUFAR_ERROR_UNSUPPORTED,
                        "catalog %s has schema version %" PRId64 " and needs a newer hufar", path,
                        version);
    return HUFAR_OK;
}

static uint32_t big_endian_32(const uint8_t *src)
{
    return (uint32_t)src[0] << 24 | (uint32_t)src[1] << 16 | (uint32_t)src[2] << 8 | src[3];
}

/* The checks below use SQLite's own descriptor, because closing a second one would drop the locks
 * that the whole process holds on the file. */
static sqlite3_file *file_of(sqlite3 *db)
{
    sqlite3_file *file = NULL;
    sqlite3_file_control(db, "main", SQLITE_FCNTL_FILE_POINTER, &file);
    return file;
}

/* SQLite takes ENOLCK, from NFS without its lock daemon, for a lock held by another process, and
 * would wait out the whole timeout. Only errno tells them apart. */
static hufar_status check_locks(const char *path, sqlite3 *db, struct hfr_error *error)
{
    sqlite3_file *file = file_of(db);
    errno = 0;
    const int code = file->pMethods->xLock(file, SQLITE_LOCK_SHARED);
    const int number = errno;
    file->pMethods->xUnlock(file, SQLITE_LOCK_NONE);
    if (code == SQLITE_OK || (code == SQLITE_BUSY && number != ENOLCK))
        return HUFAR_OK;
    return hfr_fail(error, HUFAR_ERROR_IO,
                    "catalog %s cannot be locked: %s; use a copy on a file system that has locks",
                    path, strerror(number));
}

/* The header is checked before any query, since even a read would replay the log of another
 * program's database, and SQLite takes a file of one byte for an empty one. */
static hufar_status check_header(const char *path, sqlite3 *db, bool *is_unmarked,
                                 struct hfr_error *error)
{
    sqlite3_file *file = file_of(db);
    uint8_t header[HEADER_SIZE];
    int code = file->pMethods->xRead(file, header, 1, 0);
    if (code == SQLITE_IOERR_SHORT_READ)
        return HUFAR_OK; /* empty: not set up yet */
    if (code == SQLITE_OK)
        code = file->pMethods->xRead(file, header, sizeof header, 0);
    if (code != SQLITE_OK && code != SQLITE_IOERR_SHORT_READ) /* which fills up with zeros */
        return hfr_database_fail(path, db, code, error);

    if (memcmp(header, HEADER_MAGIC, sizeof HEADER_MAGIC) != 0)
        return fail_foreign(path, "it is not a SQLite database", error);
    if (code == SQLITE_IOERR_SHORT_READ)
        return hfr_database_fail_damaged(path, "it ends inside its header", error);

    const uint32_t application = big_endian_32(header + HEADER_APPLICATION_ID);
    const uint32_t version = big_endian_32(header + HEADER_USER_VERSION);
    *is_unmarked = application == 0 && version == 0 && header[HEADER_READ_VERSION] == 1;
    if (*is_unmarked)
        return HUFAR_OK;
    if (application != HFR_APPLICATION_ID)
        return hfr_database_fail_other_program(path, error);
    return hfr_database_check_version(path, version, error);
}

/* SQLite's limit is far below the system's, applies after symbolic links are resolved, and shows
 * only as "unable to open database file". */
static bool path_fits(const char *path, struct hfr_error *error)
{
    sqlite3_vfs *vfs = sqlite3_vfs_find(NULL);
    if (!vfs) {
        hfr_fail_memory(error);
        return false;
    }
    char resolved[PATH_MAX];
    const int code = vfs->xFullPathname(vfs, path, sizeof resolved, resolved);
    const size_t length = strlen((code & 0xff) == SQLITE_OK ? resolved : path);
    const size_t limit = (size_t)vfs->mxPathname - strlen(JOURNAL_SUFFIX);
    if (length > limit)
        hfr_fail(error, HUFAR_ERROR_IO,
                 "the path of the catalog is too long for SQLite (%zu bytes, of at most %zu): %s",
                 length, limit, path);
    return length <= limit;
}

static bool file_is_there(const char *path, bool create, struct hfr_error *error)
{
    struct stat info;
    int failure = stat(path, &info) == 0 ? 0 : errno;
    if (failure == 0 && !S_ISREG(info.st_mode)) {
        fail_foreign(path, "it is not a regular file", error);
        return false;
    }
    if (!create && (failure == ENOENT || failure == ENOTDIR))
        return false;
    if (*path == '\0') {
        hfr_fail(error, HUFAR_ERROR_IO,
                 "no home directory to keep a catalog in: set HUFAR_CATALOG");
        return false;
    }
    if (!path_fits(path, error))
        return false;
    if (failure == ENOENT)
        failure = hfr_create_private_file(path);
    if (failure != 0)
        fail_io(path, strerror(failure), error);
    return failure == 0;
}

/* A catalog may come from anyone: nothing in its schema gets to run. */
static void configure(sqlite3 *db)
{
    sqlite3_db_config(db, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_db_config(db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sqlite3_db_config(db, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_db_config(db, SQLITE_DBCONFIG_ENABLE_FKEY, 1, NULL);
    sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 2 * HUFAR_TABLE_FILE_MAX);
    sqlite3_extended_result_codes(db, 1);
    sqlite3_busy_timeout(db, BUSY_TIMEOUT_MS);
}

sqlite3 *hfr_database_open(const char *path, bool create, bool *is_unmarked,
                           struct hfr_error *error)
{
    *is_unmarked = false;
    if (!file_is_there(path, create, error))
        return NULL;

    /* Readers too ask to write, to roll back what a killed writer left. SQLite falls back on
     * read-only access by itself. */
    sqlite3 *db = NULL;
    const int code = sqlite3_open_v2(path, &db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, NULL);
    if (code != SQLITE_OK) {
        hfr_database_fail(path, db, code, error);
    } else if (check_header(path, db, is_unmarked, error) == HUFAR_OK &&
               check_locks(path, db, error) == HUFAR_OK) {
        configure(db);
        return db;
    }
    sqlite3_close(db);
    return NULL;
}
