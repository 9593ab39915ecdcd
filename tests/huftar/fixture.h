/* What huftar's tests share. */
#ifndef TESTS_HUFTAR_FIXTURE_H
#define TESTS_HUFTAR_FIXTURE_H

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/support.h"

/* Begins a command line, and defines `state DIRECTORY`: all that extraction should restore there.
 */
#define WITH_STATE                                                                                 \
    "state() (cd \"$1\" && find . -mindepth 1 -printf '%%p %%y %%m %%U:%%G %%n %%l ' "             \
    "\\( -newermt 2020-01-01 -printf 'recent\\n' -o -printf '%%Ts\\n' \\) | sort && "              \
    "find . -type f -exec cksum {} + | sort); "

/* Begins a command that file modes must bind, even when root runs the tests. */
static inline const char *unprivileged(void)
{
    return geteuid() == 0 ? "setpriv --bounding-set=-dac_override,-dac_read_search " : "";
}

/* Makes the directory "tree", with a member of every ordinary kind. */
static inline void make_tree(void)
{
    assert_runs("mkdir -p tree/sub/deep tree/empty tree/.git");
    write_data_file("tree/sub/big.bin", 300 * KIB + 1, DATA_MIXED, 1);
    write_data_file("tree/sub/deep/notes.txt", 3000, DATA_TEXT, 2);
    assert_runs(
        "cd tree && echo a > a.txt && echo o > a.o && echo g > .git/HEAD && : > nothing &&"
        "echo s > 'with space' && echo u > grüße && echo l > sub/$(printf 'n%%.0s' {1..99})"
        "&& ln a.txt sub/hard && ln -s a.txt link && ln -s sub folder-link && mkfifo fifo &&"
        "chmod 4751 a.o && chmod 777 nothing && chmod 750 sub/deep &&"
        "find . -exec touch -h -d '2001-02-03 04:05:06' {} + && touch -d 2015-01-01 a.o");
}

static inline int enter_format_1(void **state)
{
    return setenv("FORMAT", "--huffman-only", 1) != 0 ? -1 : enter_scratch(state);
}

static inline int enter_format_2(void **state)
{
    return setenv("FORMAT", "", 1) != 0 ? -1 : enter_scratch(state);
}

/* Runs a test once for each stream format. $FORMAT holds the option of huf and huftar for it. */
/* clang-format off */
#define test_in_both_formats(test)                                      \
    {#test " (format 1)", test, enter_format_1, leave_scratch, NULL},   \
    {#test " (format 2)", test, enter_format_2, leave_scratch, NULL}
/* clang-format on */

static inline bool in_format_1(void)
{
    const char *option = getenv("FORMAT");
    return option && *option;
}

/* The most that a block holds, up to the default level. */
static inline size_t full_block_size(void)
{
    return in_format_1() ? 256 * KIB : 2 * MIB;
}

#define assert_lacks(text, part) assert_null(strstr(text, part))

#endif
