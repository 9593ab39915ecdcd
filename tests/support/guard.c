#include "support/support.h"

#include <sys/mman.h>
#include <unistd.h>

static size_t page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

static size_t whole_pages(size_t size)
{
    return (size + page_size() - 1) / page_size() * page_size();
}

uint8_t *guarded_alloc(size_t size, bool guard_end)
{
    const size_t usable = whole_pages(size);
    uint8_t *map =
        mmap(NULL, usable + 2 * page_size(), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_true(map != MAP_FAILED);
    uint8_t *first = map + page_size();
    assert_int_equal(mprotect(first, usable, PROT_READ | PROT_WRITE), 0);
    return guard_end ? first + usable - size : first;
}

void guarded_free(uint8_t *buffer, size_t size)
{
    uint8_t *first = buffer - (uintptr_t)buffer % page_size();
    assert_int_equal(munmap(first - page_size(), whole_pages(size) + 2 * page_size()), 0);
}
