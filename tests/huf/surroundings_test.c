/* Inputs that change, outputs that cannot be replaced, holes, and readers that leave. */
#include "support/support.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

/* Runs `action` while huf, held up by a full pipe, is in the middle of the file "db". */
static int compress_while(const char *action, const char *operand)
{
    write_data_file("db", 12 * MIB, DATA_RANDOM, 1);
    return run("touch -d 2001-01-01 db old; huf -HT1 -c %s | "
               "{ dd bs=1 count=1 status=none; %s; cat; } >db.huf",
               operand, action);
}

#define REWRITE "printf new | dd of=db bs=1 seek=100000 conv=notrunc status=none"

static void reports_an_input_that_changes(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {REWRITE, "changed"},
        {REWRITE "; echo more >>db", "changed"},
        {REWRITE "; touch -r old db", "changed"},
        {"truncate -s 11M db", "shrank"},
        {": >db", "shrank"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(compress_while(cases[i][0], i % 2 ? "-q <db" : "db"), 1);
        assert_contains(run_stderr(), cases[i][1]);
        assert_runs("huf -t db.huf");
    }
}

static void accepts_an_input_that_grows_or_is_renamed(void **state)
{
    (void)state;
    assert_int_equal(compress_while("echo more >>db", "db"), 0);
    assert_contains(run_stderr(), "db: grew");
    assert_runs("hufcat db.huf | cmp - db");

    assert_int_equal(compress_while("chmod 600 db; mv db db.1", "db"), 0);
    assert_string_equal(run_stderr(), "");
}

#define IS_SPARSE(file) "test $(du -k " file " | cut -f1) -lt 1024"

static void restores_holes(void **state)
{
    (void)state;
    if (run("echo a >image && truncate -s 9000001 image && echo b >>image && "
            "truncate -s 20000003 image && " IS_SPARSE("image")) != 0)
        skip();
    assert_runs("huf image && unhuf image.huf -o a && cmp image a && " IS_SPARSE("a"));
    assert_runs("hufcat image.huf{,} >b && cat image{,} | cmp b && " IS_SPARSE("b"));
    assert_runs("unhuf --no-sparse image.huf -o c && cmp image c && ! " IS_SPARSE("c"));
    assert_exit(1, "ulimit -f 10000 && unhuf image.huf -o d");
    assert_contains(run_stderr(), "File too large");
    assert_false(file_exists("d"));
}

static void writes_zeros_where_a_seek_would_not_leave_them(void **state)
{
    (void)state;
    write_data_file("old", 100 * KIB, DATA_RANDOM, 1);
    assert_runs("head -c 100K /dev/zero >zeros && huf zeros");
    assert_runs("cp old a && hufcat zeros.huf 1<>a && cmp zeros a");
    assert_runs("cp old b && hufcat zeros.huf >>b && cat old zeros | cmp b");
}

static void goes_on_when_nobody_reads_its_messages(void **state)
{
    (void)state;
    assert_runs("touch a b c && mkfifo pipe && exec 3<>pipe 4>pipe 3<&- && "
                "huf -v --progress a b c 2>&4 && huf -t a.huf b.huf c.huf");
}

/* The reader starts late, on a channel that is already full. */
static void expect_waiting_on(const int ends[2])
{
    assert_int_equal(fcntl(ends[1], F_SETFL, O_NONBLOCK), 0);
    size_t filling = 0;
    for (ssize_t count; (count = write(ends[1], (char[512]){0}, 512)) > 0;)
        filling += (size_t)count;
    assert_runs("huf -l a.huf >expected; "
                "{ sleep 0.2; timeout 9 head -c $((%zu + $(wc -c <expected))); } <&%d >got & "
                "huf -l a.huf >&%d && wait $! && tr -d '\\0' <got | cmp expected",
                filling, ends[0], ends[1]);
    assert_true(fcntl(ends[1], F_GETFL) & O_NONBLOCK);
    close(ends[0]);
    close(ends[1]);
}

static void waits_to_print_on_a_nonblocking_output(void **state)
{
    (void)state;
    int ends[2];
    assert_runs("echo text | huf >a.huf");
    assert_int_equal(pipe(ends), 0);
    expect_waiting_on(ends);
    assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
    expect_waiting_on(ends);
}

static void works_from_a_directory_that_it_cannot_enter(void **state)
{
    (void)state;
    const char *as_user = geteuid() == 0 ? "setpriv --bounding-set=-all" : "";
    if (run("%s true", as_user) != 0)
        skip();
    assert_runs("top=$PWD; mkdir private d && seq 999 >d/a && cd private && chmod 0 . && "
                "%s sh -ec 'huftab train t $0/d; huftab suggest $0/d; "
                "huf -r --rm --table t $0/d; unhuf $0/d/a' $top; "
                "status=$?; cd $top && chmod 700 private && seq 999 | cmp d/a && exit $status",
                as_user);
}

static void writes_into_a_directory_that_it_cannot_list(void **state)
{
    (void)state;
    const char *as_user = geteuid() == 0 ? "setpriv --bounding-set=-all" : "";
    if (run("%s true", as_user) != 0)
        skip();
    const int status = run("mkdir -m 300 box && echo text >a && %s huf -o box/a.huf a", as_user);
#if defined HAVE_O_PATH || defined O_SEARCH
    assert_int_equal(status, 0);
    assert_runs("hufcat box/a.huf | cmp - a");
#else
    assert_int_equal(status, 1);
    assert_contains(run_stderr(), "box/a.huf: cannot create: Permission denied");
    assert_runs("rmdir box");
#endif
}

/* Runs a command for which "out" is a bind mount of "host". */
static int with_mount(const char *mount_options, const char *command)
{
    if (run("touch host out && unshare -rm mount --bind host out") != 0)
        skip();
    return run("unshare -rm sh -c 'mount --bind %s host out && %s'", mount_options, command);
}

static void writes_an_output_that_is_a_mount_point(void **state)
{
    (void)state;
    write_data_file("a", 300 * KIB, DATA_TEXT, 1);
    write_data_file("host", MIB, DATA_RANDOM, 2);
    assert_int_equal(with_mount("", "chmod 600 a && huf -fo out a"), 0);
    assert_runs("hufcat host | cmp - a && test $(stat -c %%a host) = 600");
    assert_int_equal(with_mount("", "huftar -cf out a"), 0);
    assert_runs("huftar -xOf host | cmp - a");
    assert_int_equal(with_mount("", "huftab train t a && huftab export t -fo out"), 0);
    assert_runs("huftab export t | cmp - host");

    assert_int_equal(with_mount("", "head -c 99 a | unhuf -fo out"), 1);
    assert_int_equal(with_mount("-o ro", "huf -fo out a"), 1);
#ifdef HAVE_STATX
    assert_contains(run_stderr(), "out: cannot replace: it is a mount point");
#else
    assert_contains(run_stderr(), "out: is a mount point; the complete new file is kept");
    assert_runs("hufcat .hufar-* | cmp - a && rm .hufar-*");
#endif
    assert_runs("huftab export t | cmp - host && echo $(ls -A)");
    assert_string_equal(run_stdout(), "a host out\n");
}

static void keeps_both_files_when_a_mount_point_is_full(void **state)
{
    (void)state;
    write_data_file("a", 300 * KIB, DATA_RANDOM, 1);
    assert_int_equal(with_mount("", "mkdir small && mount -t tmpfs -o size=64k none small && "
                                    "echo old >small/f && mount --bind small/f out && "
                                    "! huf --rm -fo out a && grep -x old out"),
                     0);
    assert_contains(run_stderr(), "No space left");
    assert_runs("hufcat .hufar-* | cmp - a");
}

static void refuses_at_once_what_another_user_owns_in_a_sticky_directory(void **state)
{
    (void)state;
    if (geteuid() != 0 || run("chmod 755 .. && chmod 1777 . && cp \"$BUILDDIR/huf\" . && "
                              "setpriv --reuid=65534 ./huf -V") != 0)
        skip();
    assert_exit(1, "echo old >out && chmod 666 out && setpriv --reuid=65534 ./huf -fo out huf");
    assert_contains(run_stderr(), "out: cannot replace: it belongs to another user");
    assert_runs("grep -x old out");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(reports_an_input_that_changes),
        scratch_test(accepts_an_input_that_grows_or_is_renamed),
        scratch_test(restores_holes),
        scratch_test(writes_zeros_where_a_seek_would_not_leave_them),
        scratch_test(goes_on_when_nobody_reads_its_messages),
        scratch_test(waits_to_print_on_a_nonblocking_output),
        scratch_test(works_from_a_directory_that_it_cannot_enter),
        scratch_test(writes_into_a_directory_that_it_cannot_list),
        scratch_test(writes_an_output_that_is_a_mount_point),
        scratch_test(keeps_both_files_when_a_mount_point_is_full),
        scratch_test(refuses_at_once_what_another_user_owns_in_a_sticky_directory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
