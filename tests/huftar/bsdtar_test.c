/* The same tree and the same options give what the real bsdtar and GNU tar give. */
#include "huftar/fixture.h"

static void creates_the_same_members(void **state)
{
    static const char *const arguments[] = {
        "tree",
        "-C tree a.txt -C sub deep -C .. link",
        "-C tree .",
        "--exclude '*.o' --exclude deep tree",
        "--include tree/sub tree/sub tree/a.o",
        "--exclude-vcs tree",
        "-X patterns tree",
        "-T names tree/a.o",
        "-T - -C . < names",
        "--null -n -T nul-names",
        "--strip-components 2 tree",
        "-n tree tree/sub",
        "-L tree/link tree/folder-link",
        "-h tree/folder-link",
        "-H tree/folder-link tree/link",
        "--numeric-owner tree",
        "--uid 1 --gid 4242 tree",
        "--uid 7 --uname somebody-with-a-long-name --gname others tree",
        "--newer-mtime '2010-01-01' tree",
        "--newer-mtime-than tree/a.txt tree",
        "--format ustar tree",
        "--format gnutar tree",
        "--format pax tree",
        "--format cpio tree",
        "--format newc tree",
        "--format zip --options zip:compression=store tree/sub",
        "-o tree",
        "\"$PWD/tree/a.o\"",
        "-P \"$PWD/tree/a.o\"",
        "tree/a.o -dash",
        "tree/a.o @old.tgz",
        "--include '*.txt' @- < old.tgz",
        "/dev/null",
    };
    (void)state;
    make_tree();
    assert_runs(
        "printf '*.txt\\nsub\\n' > patterns; printf 'tree/a.txt\\n\\n-C\\n.\\ntree/sub\\r\\n' "
        "> names; find tree -print0 > nul-names; : > -dash; bsdtar -czf old.tgz tree/sub");
    for (size_t i = 0; i < COUNT_OF(arguments); i++)
        assert_runs("rm -f ours; bsdtar -cf theirs %1$s && huftar -cf ours %1$s && "
                    "diff <(bsdtar -tvf theirs) <(huftar -tvf ours)",
                    arguments[i]);
}

static void lists_the_same(void **state)
{
    static const char *const arguments[] = {
        "",
        "-v",
        "tree/sub",
        "-n tree/sub",
        "'*.txt'",
        "-q tree/a.o",
        "--exclude sub tree",
        "--include '*a.*'",
        "-T names",
        "-v --uid 5 --numeric-owner",
        "--newer-mtime 2010-01-01",
    };
    (void)state;
    make_tree();
    assert_runs("touch tree/{$'new\\nline',$'\\e[31m',$'tab\\t','back\\slash',$'\\xc2\\x9b'}; "
                "printf 'tree/a.o\\ntree/sub/deep\\n' > names; "
                "bsdtar -cf a.tar tree tree/a.o && huftar -cf a.huf tree tree/a.o");
    for (size_t i = 0; i < COUNT_OF(arguments); i++)
        assert_runs("bsdtar -tf a.tar %1$s > theirs && huftar -tf a.huf %1$s | diff theirs -",
                    arguments[i]);
    assert_runs("LC_ALL=C bsdtar -tvf a.tar > theirs; LC_ALL=C huftar -tvf a.huf | diff theirs -");
}

static void extracts_the_same(void **state)
{
    static const char *const arguments[] = {
        "",
        "-p",
        "-o",
        "-m",
        "-U",
        "-S",
        "--no-same-permissions",
        "--numeric-owner",
        "--strip-components 1",
        "--exclude '*.bin'",
        "tree/sub/deep '*.o'",
        "-n tree/sub",
    };
    (void)state;
    make_tree();
    assert_runs("bsdtar -cf a.tar --uid 7 --gid 8 tree && huftar -cf a.huf --uid 7 --gid 8 tree");
    for (size_t i = 0; i < COUNT_OF(arguments); i++)
        assert_runs(WITH_STATE "rm -rf b h; mkdir b h; bsdtar -xf a.tar -C b %1$s && "
                               "huftar -xf a.huf -C h %1$s && diff <(state b) <(state h)",
                    arguments[i]);
    assert_runs("cmp <(bsdtar -xOf a.tar) <(huftar -xOf a.huf)");
}

static void extracts_over_an_older_tree(void **state)
{
    (void)state;
    make_tree();
    assert_runs(WITH_STATE
                "huftar -cf a.tar tree; for t in bsdtar huftar; do mkdir $t && "
                "$t -xf a.tar -C $t && "
                "(cd $t/tree && echo changed > a.txt && rm a.o link nothing && "
                "ln -s grüße a.o && echo file > link && mkdir nothing) && "
                "$t -xf a.tar -C $t || exit; done; diff <(state bsdtar) <(state huftar)");
}

static void says_the_same_when_verbose(void **state)
{
    (void)state;
    make_tree();
    assert_runs("mkdir out; diff <(bsdtar -cvf a.tar tree 2>&1) <(huftar cvf a.huf tree 2>&1) && "
                "diff <(bsdtar -xvf a.tar -C out 2>&1) <(huftar xvfC a.huf out 2>&1) && "
                "diff <(bsdtar -cvvf a.tar tree/sub 2>&1) <(huftar -cvvf a.huf tree/sub 2>&1)");
    assert_runs("huftar -cf a.huf --totals tree 2> said && "
                "grep -x \"Total bytes written: $(stat -c %%s a.huf)\" said");
}

static void works_with_both_tars_through_huf(void **state)
{
    (void)state;
    make_tree();
    assert_runs(WITH_STATE
                "mkdir 1 2 3 4; huftar -cf a.huf tree && "
                "tar -I huf --delay-directory-restore -xpf a.huf -C 1 && "
                "bsdtar --use-compress-program \"$BUILDDIR/unhuf\" -xpf a.huf -C 2 && "
                "tar -I huf -cf gnu.huf tree && huftar -xpf gnu.huf -C 3 && "
                "bsdtar --use-compress-program \"$BUILDDIR/huf\" -cf - tree | "
                "huftar -xpf - -C 4 && "
                "for i in 1 2 3 4; do diff <(state tree) <(state $i/tree) || exit; done");
}

static void chooses_the_form_by_name_and_options(void **state)
{
    static const struct {
        const char *arguments;
        const char *format;
        const char *compression;
    } forms[] = {
        {"-f x.tar", "ustar", "none"},
        {"-f x.tar.gz", "ustar", "gzip"},
        {"-f x.tgz", "ustar", "gzip"},
        {"-f x.tar.zst", "ustar", "zstd"},
        {"-f x.cpio.bz2", "cpio", "bzip2"},
        {"-f x.zip", "ZIP", "none"},
        {"-f x.7z", "7-Zip", "none"},
        {"-zf x.huf", "ustar", "gzip"},
        {"-jf x", "ustar", "bzip2"},
        {"-1Jf x.zip", "ustar", "xz"},
        {"--zstd -f x", "ustar", "zstd"},
        {"--lz4 -f x", "ustar", "lz4"},
        {"-ajf x.tgz", "ustar", "gzip"},
        {"--use-compress-program gzip -f x", "ustar", "gzip"},
        {"--format cpio -f x.tar.gz", "cpio", "gzip"},
    };
    static const char *const with_huffman[][2] = {
        {"-f x", "none"},
        {"-f x.tar.huf", "none"},
        {"-f - > x", "none"},
        {"--huffman -f x.tar", "none"},
        {"--huffman -f x.tar.gz", "gzip"},
        {"--lz4 --huffman -f x", "lz4"},
        {"-f x.tar.lz4.huf", "lz4"},
    };
    (void)state;
    assert_runs("echo data > file");
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        assert_runs("rm -f x*; huftar -c %s file && huftar -xOf x* | cmp file && bsdtar -tvvf x*",
                    forms[i].arguments);
        assert_contains(run_stdout(), forms[i].format);
        assert_contains(run_stdout(), forms[i].compression);
    }
    for (size_t i = 0; i < COUNT_OF(with_huffman); i++) {
        assert_runs("rm -f x*; huftar -c %s file && huftar -xOf x* | cmp file && "
                    "hufcat x* | bsdtar -tvvf -",
                    with_huffman[i][0]);
        assert_contains(run_stdout(), with_huffman[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(creates_the_same_members),
        scratch_test(lists_the_same),
        scratch_test(extracts_the_same),
        scratch_test(extracts_over_an_older_tree),
        scratch_test(says_the_same_when_verbose),
        scratch_test(works_with_both_tars_through_huf),
        scratch_test(chooses_the_form_by_name_and_options),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
