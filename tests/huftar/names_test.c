/* Names come back as they went in, by every route, or the failure is reported. */
#include "huftar/fixture.h"

#define COMPOSED "$'\\xc3\\xa9'"
#define DECOMPOSED "$'e\\xcc\\x81'"
#define LATIN_1 "$'caf\\xe9'"

/* Each gives huftar the plain archive "a" by another way, with further arguments in "$@". */
static const char *const routes[] = {
    "huftar -f a \"$@\"",
    "huf -c a > a.huf; huftar -f a.huf \"$@\"",
    "gzip < a > a.gz; huftar -f a.gz \"$@\"",
    "huf -c a | LC_ALL=C huftar \"$@\"",
    "huf -c a > a.huf; huftar --salvage -f a.huf \"$@\"",
};

static void assert_extracts_by_every_route(void)
{
    for (size_t i = 0; i < COUNT_OF(routes); i++) {
        assert_runs("rm -rf out; mkdir out; export LC_ALL=C.UTF-8; set -- -x -C out; %s && "
                    "diff -r --no-dereference in out",
                    routes[i]);
        assert_string_equal(run_stderr(), "");
    }
}

static void keeps_the_bytes_of_any_name_in_a_tar(void **state)
{
    static const char *const writers[] = {"huftar -cf a.tar", "tar --posix -V label -cf a.tar",
                                          "tar -cf a.tar"};
    (void)state;
    /* Enough members for headers to straddle the blocks of every route. */
    assert_runs(
        "mkdir in; cd in; for n in %s %s %s; do echo $n > $n; ln -s $n s$n; ln $n h$n; done;"
        "truncate -s 1M sparse%s; for i in {1..150}; do seq $((i * 5)) > $i%s; done",
        COMPOSED, DECOMPOSED, LATIN_1, DECOMPOSED, DECOMPOSED);
    for (size_t i = 0; i < COUNT_OF(writers); i++) {
        assert_runs("LC_ALL=C.UTF-8 %s -C in . && mv a.tar a", writers[i]);
        assert_extracts_by_every_route();
    }
}

static void converts_names_in_the_other_formats(void **state)
{
    static const char *const formats[] = {"xar", "iso9660", "zip", "7zip", "cpio"};
    (void)state;
    assert_runs("mkdir in; echo 1 > in/café; echo 2 > in/日本; ln -s 日本 in/ü");
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        assert_runs("LC_ALL=C huftar -c --format %s -C in . | unhuf > a", formats[i]);
        assert_extracts_by_every_route();
    }
}

/* The names are seen in a copy of the archive, since the system need not know such groups. */
static void keeps_the_names_of_owners_and_in_acls(void **state)
{
    (void)state;
    assert_runs(": > f; tar --posix --owner=%s:7 -cf a --pax-option=SCHILY.acl.access:=$'"
                "user::rw-\\ngroup::r--\\nother::r--\\ngroup:büro:rw-:42\\nmask::rw-' f",
                DECOMPOSED);
    assert_runs("export LC_ALL=C.UTF-8; huf -k a; huftar -cf 1.tar @a && huftar -cf 2.tar @a.huf &&"
                "cat a | LC_ALL=C huftar -cf 3.tar @- && cmp 1.tar 2.tar && cmp 1.tar 3.tar && "
                "grep -qa group:büro:rw-:42 1.tar && grep -qa uname=%s 1.tar",
                DECOMPOSED);
}

static void reports_names_that_would_merge(void **state)
{
    static const char *const formats[] = {"zip", "7zip", "xar"};
    (void)state;
    assert_runs("echo 1 > %s; echo 2 > %s; mkdir out", COMPOSED, DECOMPOSED);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        assert_runs("huftar -cf a.huf --format %s %s %s", formats[i], COMPOSED, DECOMPOSED);
        assert_exit(1, "huftar -xf a.huf -C out");
        assert_contains(run_stderr(), "same name");
        assert_exit(1, "huftar -cf b.huf @a.huf");
        assert_runs("huftar -xOf a.huf | sort");
        assert_string_equal(run_stdout(), "1\n2\n");
    }
}

static void reports_a_name_that_the_header_charset_lacks(void **state)
{
    static const char *const formats[] = {"ustar", "gnutar", "cpio", "zip"};
    (void)state;
    assert_runs(": > 日本; : > é; ln -s 日本 link");
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        assert_exit(1, "huftar -c --format %s --options hdrcharset=latin1 日本", formats[i]);
        assert_contains(run_stderr(), "translate");
        assert_runs("export LC_ALL=C.UTF-8; set -- --options hdrcharset=ISO-8859-1; "
                    "huftar -c --format %s $@ é | huftar -t $@",
                    formats[i]);
        assert_string_equal(run_stdout(), "é\n");
    }
    assert_exit(1, "huftar -c --format ustar link | huftar -t --options hdrcharset=US-ASCII");
}

static void leaves_out_of_xar_what_is_not_utf8(void **state)
{
    (void)state;
    assert_exit(1, "touch ok %s; ln -s %s link; huftar -cf a.xar ok caf* link", LATIN_1, LATIN_1);
    assert_contains(run_stderr(), "link: this format cannot hold");
    assert_runs("timeout 10 huftar -tf a.xar");
    assert_string_equal(run_stdout(), "ok\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(keeps_the_bytes_of_any_name_in_a_tar),
        scratch_test(converts_names_in_the_other_formats),
        scratch_test(keeps_the_names_of_owners_and_in_acls),
        scratch_test(reports_names_that_would_merge),
        scratch_test(reports_a_name_that_the_header_charset_lacks),
        scratch_test(leaves_out_of_xar_what_is_not_utf8),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
