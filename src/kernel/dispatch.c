/* The one-time choice of kernel. */
#include "kernel/primitives.h"
#include "kernel/shuffles.h"

#include <hufar.h>

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static pthread_once_t once = PTHREAD_ONCE_INIT;
static const struct hfr_kernel *usable[3];
static size_t usable_count;
static const struct hfr_kernel *chosen;

static void choose(void)
{
    hfr_shuffles_init();
    usable[usable_count++] = &hfr_scalar_kernel;
#if defined(HAVE_AVX2)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
        __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt"))
        usable[usable_count++] = &hfr_avx2_kernel;
#endif
#if defined(HAVE_AVX512)
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512vbmi2") &&
        __builtin_cpu_supports("avx512vpopcntdq") && __builtin_cpu_supports("bmi2"))
        usable[usable_count++] = &hfr_avx512_kernel;
#endif
#if defined(__AARCH64EL__)
    usable[usable_count++] = &hfr_neon_kernel;
#endif

    chosen = usable[usable_count - 1];
    const char *wanted = getenv("HUFAR_KERNEL");
    for (size_t i = 0; wanted && i < usable_count; i++)
        if (strcmp(wanted, usable[i]->name) == 0)
            chosen = usable[i];
}

const struct hfr_kernel *hfr_usable_kernel(size_t index)
{
    pthread_once(&once, choose);
    return index < usable_count ? usable[index] : NULL;
}

const struct hfr_kernel *hfr_kernel(void)
{
    pthread_once(&once, choose);
    return chosen;
}

const char *hufar_kernel_name(void)
{
    return hfr_kernel()->name;
}

uint64_t hfr_hash(const void *data, size_t size, uint64_t seed)
{
    return hfr_kernel()->hash(data, size, seed);
}
