/* The linker's --wrap brings hufar's allocations here, which leaves a sanitizer's allocator in
 * place. The system calls are defined outright, so that shared libraries find them here too. */
#include "faults/inject.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

static atomic_uint calls;
static atomic_uint failing; /* 0 when idle */
static _Atomic enum fault struck;
static bool interrupts;

/* Addresses are kept inverted, or LeakSanitizer would take them for references. */
static pthread_mutex_t blocks_lock = PTHREAD_MUTEX_INITIALIZER;
static uintptr_t blocks[4096];
static size_t block_count;

void inject_begin(unsigned failing_call)
{
    block_count = 0;
    struck = FAULT_NONE;
    calls = 0;
    failing = failing_call;
}

struct injection inject_end(void)
{
    failing = 0;
    return (struct injection){struck, block_count};
}

bool inject_strikes(enum fault fault)
{
    if (failing == 0 || ++calls != failing)
        return false;
    struck = fault;
    errno = fault == FAULT_MEMORY ? ENOMEM : EIO;
    return true;
}

void inject_interrupts(bool on)
{
    interrupts = on;
}

static void *remember(void *block)
{
    if (!block || failing == 0)
        return block;
    pthread_mutex_lock(&blocks_lock);
    if (block_count == sizeof blocks / sizeof blocks[0])
        abort();
    blocks[block_count++] = ~(uintptr_t)block;
    pthread_mutex_unlock(&blocks_lock);
    return block;
}

static void *forget(void *block)
{
    if (failing == 0)
        return block;
    pthread_mutex_lock(&blocks_lock);
    for (size_t i = 0; i < block_count; i++)
        if (blocks[i] == ~(uintptr_t)block)
            blocks[i] = blocks[--block_count];
    pthread_mutex_unlock(&blocks_lock);
    return block;
}

#define WRAP(type, name, ...)                                                                      \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name);                                        \
    type wrap_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                        \
    type wrap_##name(__VA_ARGS__)

#define ALLOCATE(call) (inject_strikes(FAULT_MEMORY) ? NULL : remember(call))

WRAP(void *, malloc, size_t size)
{
    return ALLOCATE(real_malloc(size));
}

WRAP(void *, calloc, size_t count, size_t size)
{
    return ALLOCATE(real_calloc(count, size));
}

WRAP(void *, realloc, void *block, size_t size)
{
    return ALLOCATE(real_realloc(forget(block), size));
}

WRAP(void *, reallocarray, void *block, size_t count, size_t size)
{
    return ALLOCATE(real_reallocarray(forget(block), count, size));
}

WRAP(char *, strdup, const char *text)
{
    return ALLOCATE(real_strdup(text));
}

WRAP(char *, strndup, const char *text, size_t size)
{
    return ALLOCATE(real_strndup(text, size));
}

WRAP(void, free, void *block)
{
    real_free(forget(block));
}

WRAP(int, pthread_create, pthread_t *thread, const pthread_attr_t *attributes,
     void *(*start)(void *), void *argument)
{
    return inject_strikes(FAULT_THREAD) ? EAGAIN
                                        : real_pthread_create(thread, attributes, start, argument);
}

#define REPLACE(type, name, ...)                                                                   \
    type replace_##name(__VA_ARGS__) __asm__(#name);                                               \
    type replace_##name(__VA_ARGS__)

static bool transfer_fails(enum fault fault)
{
    static bool was_interrupted;
    if (!interrupts)
        return inject_strikes(fault);
    errno = EINTR;
    return was_interrupted = !was_interrupted;
}

/* SQLite seeds itself from /dev/urandom, and does as well without. */
REPLACE(ssize_t, read, int fd, void *buffer, size_t size)
{
    struct stat status;
    const bool is_device = fstat(fd, &status) == 0 && S_ISCHR(status.st_mode);
    return !is_device && transfer_fails(FAULT_READ) ? -1
                                                    : readv(fd, &(struct iovec){buffer, size}, 1);
}

REPLACE(ssize_t, write, int fd, void *data, size_t size)
{
    return transfer_fails(FAULT_WRITE) ? -1 : writev(fd, &(struct iovec){data, size}, 1);
}

REPLACE(ssize_t, pread64, int fd, void *buffer, size_t size, off_t offset)
{
    return transfer_fails(FAULT_READ) ? -1 : preadv(fd, &(struct iovec){buffer, size}, 1, offset);
}

REPLACE(ssize_t, pwrite64, int fd, void *data, size_t size, off_t offset)
{
    return transfer_fails(FAULT_WRITE) ? -1 : pwritev(fd, &(struct iovec){data, size}, 1, offset);
}

/* The machine stays up, so there is no need to wait for the disk. */
REPLACE(int, fsync, int fd)
{
    struct stat status;
    if (fstat(fd, &status) != 0)
        return -1;
    return inject_strikes(S_ISDIR(status.st_mode) ? FAULT_SYNC_DIRECTORY : FAULT_SYNC) ? -1 : 0;
}

REPLACE(int, fdatasync, int fd)
{
    return replace_fsync(fd);
}

/* As on Linux, the descriptor is gone even if the call fails. */
REPLACE(int, close, int fd)
{
    const bool is_input = (fcntl(fd, F_GETFL) & O_ACCMODE) == O_RDONLY;
    if (syscall(SYS_close, fd) != 0)
        return -1;
    return inject_strikes(is_input ? FAULT_CLOSE_INPUT : FAULT_CLOSE) ? -1 : 0;
}
