/* The library's threads and the process around them: CPU quotas and fork(). */
#include "stream/cores.h"
#include "support/streams.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static void the_tightest_quota_above_the_process_holds(void **state)
{
    (void)state;
    assert_int_equal(hfr_cpu_quota("self", "mount"), LONG_MAX);
    assert_runs("mkdir -p mount/a/b mount/other && echo 0::/a/b >self && "
                "echo max 100000 >mount/a/b/cpu.max && echo 1 100000 >mount/other/cpu.max");
    assert_int_equal(hfr_cpu_quota("self", "mount"), LONG_MAX);
    assert_runs("echo 250000 100000 >mount/a/cpu.max && echo 400000 50000 >mount/cpu.max");
    assert_int_equal(hfr_cpu_quota("self", "mount"), 3);
    assert_int_equal(hfr_cpu_quota("missing", "mount"), 8);
    assert_runs("echo 20000 100000 >mount/a/b/cpu.max");
    assert_int_equal(hfr_cpu_quota("self", "mount"), 1);
}

static void a_quota_of_cgroup_version_1_holds(void **state)
{
    (void)state;
    assert_runs("mkdir -p mount/cpu/{a,b} && printf '5:cpuset:/b\\nodd\\n4:cpuacct,cpu:/a\\n' >self"
                " && cd mount/cpu && echo 100000 | tee {.,a,b}/cpu.cfs_period_us && "
                "echo -1 >cpu.cfs_quota_us && echo 200000 >a/cpu.cfs_quota_us && "
                "echo 1000 >b/cpu.cfs_quota_us");
    assert_int_equal(hfr_cpu_quota("self", "mount"), 2);
    assert_runs("echo 0 >mount/cpu/a/cpu.cfs_period_us");
    assert_int_equal(hfr_cpu_quota("self", "mount"), LONG_MAX);
}

enum { SIZE = 12 * MIB, HANG_SECONDS = 20 };

static bool encodes_as(hufar_encoder *encoder, const uint8_t *data, const struct bytes *expected)
{
    struct bytes stream = {0};
    hufar_encoder_start(encoder, append_bytes, &stream);
    hufar_encoder_write(encoder, data, SIZE);
    const bool same = hufar_encoder_finish(encoder) == HUFAR_OK && stream.size == expected->size &&
                      memcmp(stream.data, expected->data, stream.size) == 0;
    free(stream.data);
    return same;
}

static void a_child_may_free_or_restart_what_has_threads(void **state)
{
    (void)state;
    uint8_t *data = make_data(SIZE, DATA_DNA, 1);
    hufar_options *options = make_options(HUFAR_LEVEL_FASTEST, 3, NULL);
    hufar_encoder *encoder = hufar_encoder_new(options);
    hufar_decoder *decoder = hufar_decoder_new(options);
    struct bytes stream = {0};
    hufar_encoder_start(encoder, append_bytes, &stream);
    hufar_encoder_write(encoder, data, SIZE);
    assert_int_equal(hufar_encoder_finish(encoder), HUFAR_OK);

    for (int restarts = 0; restarts <= 1; restarts++) {
        const void *block = NULL;
        size_t size = 0;
        struct bytes unfinished = {0};
        hufar_decoder_start_memory(decoder, stream.data, stream.size);
        for (size_t done = 0; done < SIZE / 2; done += size)
            assert_int_equal(hufar_decoder_read(decoder, &block, &size), HUFAR_OK);
        hufar_encoder_start(encoder, append_bytes, &unfinished);
        assert_int_equal(hufar_encoder_write(encoder, data, SIZE / 2), HUFAR_OK);

        const pid_t child = fork();
        if (child == 0) {
            alarm(HANG_SECONDS);
            const bool ok = !restarts || encodes_as(encoder, data, &stream);
            hufar_encoder_free(encoder);
            hufar_decoder_free(decoder);
            _exit(ok ? 0 : 1);
        }
        int status = -1;
        assert_int_equal(waitpid(child, &status, 0), child);
        assert_int_equal(status, 0);
        assert_true(encodes_as(encoder, data, &stream));
        free(unfinished.data);
    }
    hufar_encoder_free(encoder);
    hufar_decoder_free(decoder);
    hufar_options_free(options);
    free(stream.data);
    free(data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_tightest_quota_above_the_process_holds),
        scratch_test(a_quota_of_cgroup_version_1_holds),
        cmocka_unit_test(a_child_may_free_or_restart_what_has_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
