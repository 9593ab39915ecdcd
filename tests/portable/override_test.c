/* HUFAR_KERNEL picks the kernel, and changes nothing else. scripts/cross.sh does the same for other
 * CPUs. */
#include "support/support.h"

#include "kernel/primitives.h"

static void every_kernel_writes_the_same_streams(void **state)
{
    (void)state;
    assert_runs("HUFAR_KERNEL=unheard-of \"$BUILDDIR\"/tests/portable/digest >expected");
    const struct hfr_kernel *kernel = NULL;
    for (size_t k = 0; (kernel = hfr_usable_kernel(k)); k++) {
        assert_runs("HUFAR_KERNEL=%s \"$BUILDDIR\"/tests/portable/digest | diff expected -",
                    kernel->name);
        assert_contains(run_stderr(), kernel->name);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {scratch_test(every_kernel_writes_the_same_streams)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
