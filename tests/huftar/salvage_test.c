/* --salvage restores exactly the members that are whole. */
#include "huftar/fixture.h"

#include <archive.h>
#include <archive_entry.h>
#include <hufar.h>
#include <stdio.h>
#include <stdlib.h>

enum { RECORD = 512, MEMBERS_MAX = 64 };

struct member {
    char name[512];
    size_t start;  /* of its first header */
    size_t header; /* of its last */
    size_t end;    /* of its data */
};

static struct member members[MEMBERS_MAX];
static size_t member_count;

/* Notes where the members of a.tar lie. They are files from the directory "in". */
static void map_tar(void)
{
    struct archive *archive = archive_read_new();
    archive_read_support_format_tar(archive);
    assert_int_equal(archive_read_open_filename(archive, "a.tar", RECORD), ARCHIVE_OK);
    struct archive_entry *entry;
    for (member_count = 0; archive_read_next_header(archive, &entry) == ARCHIVE_OK;) {
        struct member *member = &members[member_count++];
        const size_t data = (size_t)archive_filter_bytes(archive, 0);
        snprintf(member->name, sizeof member->name, "%s", archive_entry_pathname(entry));
        member->start = (size_t)archive_read_header_position(archive);
        member->header = data - RECORD;
        member->end = data + (size_t)archive_entry_size(entry);
    }
    archive_read_free(archive);
}

/* Salvages damaged.huf, in which the tar's bytes from `start` up to `end` are lost. */
static void check_salvage(size_t start, size_t end)
{
    assert_exit(1, "rm -rf out; mkdir out; huftar -x --salvage -f damaged.huf -C out");
    size_t whole = 0;
    for (const struct member *member = members; member < members + member_count; member++) {
        char path[600];
        snprintf(path, sizeof path, "out/%.511s", member->name);
        const bool is_whole = start == end || member->end <= start || member->start >= end;
        if (file_exists(path) != is_whole)
            fail_msg("%s, with bytes %zu to %zu lost: %s", path, start, end, run_stderr());
        if (!is_whole && member->header + RECORD <= start)
            assert_contains(run_stderr(), member->name);
        else if (!is_whole)
            assert_contains(run_stderr(), "headers are lost");
        whole += is_whole;
    }
    assert_runs("cd out; test $(find . -type f | wc -l) = %zu && "
                "test -z \"$(diff -rq . ../in | grep -v '^Only in ../in')\"",
                whole);
}

static size_t append_stream(FILE *file, const uint8_t *data, size_t size)
{
    const size_t capacity = hufar_compress_bound(size);
    uint8_t *stream = malloc(capacity);
    size_t written = 0;
    hufar_options *options = hufar_options_new();
    hufar_options_set_huffman_only(options, in_format_1());
    assert_int_equal(hufar_compress(stream, capacity, &written, data, size, options), HUFAR_OK);
    hufar_options_free(options);
    assert_int_equal(fwrite(stream, 1, written, file), written);
    free(stream);
    return written;
}

/* Makes damaged.huf from a.tar, with just these bytes in a block of their own that is damaged. */
static void lose_bytes(size_t start, size_t end)
{
    size_t size;
    uint8_t *tar = read_file("a.tar", &size);
    FILE *file = fopen("damaged.huf", "wb");
    const size_t before = append_stream(file, tar, start);
    const size_t lost = append_stream(file, tar + start, end - start);
    append_stream(file, tar + end, size - end);
    assert_int_equal(fclose(file), 0);
    free(tar);
    /* One flipped bit may be harmless, as in padding or in the offset of a match among zeros. */
    for (size_t at = lost * 3 / 4; at < lost; at += lost / 32 + 1)
        flip_bit_in_file("damaged.huf", (long)(before + at));
}

static void check_loss(size_t start, size_t end)
{
    lose_bytes(start, end);
    check_salvage(start, end);
}

static void make_files(size_t count, size_t size_max)
{
    uint64_t seed = 5;
    assert_runs("mkdir in");
    for (size_t i = 0; i < count; i++) {
        char name[32];
        snprintf(name, sizeof name, "in/f%02zu", i);
        write_data_file(name, 1 + next_random(&seed) % size_max, i % 2 ? DATA_RANDOM : DATA_TEXT,
                        i);
    }
}

static void make_tar(const char *program)
{
    assert_runs("cd in; find * -type f | sort | %s -cf ../a.tar -T -", program);
    map_tar();
}

static void survives_damage_in_each_block(void **state)
{
    (void)state;
    make_files(16, full_block_size() * 2 / 5);
    make_tar("huftar");
    assert_runs("huftar $FORMAT -1 --no-index -cf a.huf @a.tar");

    size_t size;
    uint8_t *stream = read_file("a.huf", &size);
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start_memory(decoder, stream, size);
    size_t offset = 0;
    size_t start = 0;
    for (const hufar_block *block;
         hufar_decoder_next_block(decoder, &block) == HUFAR_OK && block;) {
        const size_t end = start + hufar_block_original_size(block);
        const size_t middle = offset + hufar_block_compressed_size(block) / 2;
        write_file("damaged.huf", stream, size);
        flip_bit_in_file("damaged.huf", (long)middle);
        check_salvage(start, end);

        write_file("damaged.huf", stream, size);
        flip_bit_in_file("damaged.huf", (long)offset + 1); /* the block's header, or the stream's */
        check_salvage(start, start == 0 ? 0 : end);

        write_file("damaged.huf", stream, middle);
        check_salvage(start, SIZE_MAX);
        offset += hufar_block_compressed_size(block);
        start = end;
    }
    assert_true(start > 2 * full_block_size());
    hufar_decoder_free(decoder);
    free(stream);
}

static void survives_gaps_at_odd_places(void **state)
{
    (void)state;
    make_files(6, 20 * KIB);
    make_tar("tar");
    check_loss(0, 3000);
    check_loss(members[1].end, members[2].end + 1);
    check_loss(members[1].end - 1, members[3].start);
    check_loss(members[2].start + 100, members[4].start + 1);
    check_loss(members[5].start - 1, members[5].end);
}

static void finds_headers_after_a_gap_of_unknown_size(void **state)
{
    (void)state;
    make_files(6, 20 * KIB);
    make_tar("huftar");
    const size_t start = members[1].header + 700;
    const size_t end = members[3].header + 77;
    assert_runs("huf() { command huf $FORMAT; }; "
                "(head -c %zu a.tar | huf; tail -c +%zu a.tar | huf | head -c 100; "
                "tail -c +%zu a.tar | huf) > damaged.huf",
                start, start + 1, end + 1);
    check_salvage(start, end);
}

/* Makes damaged.huf from a.tar as two streams, with the last block of one and the first two of the
 * other overwritten. The next block's position makes that look like one lost block. */
static void check_loss_across_streams(size_t boundary)
{
    enum { LONG_HEADER_EXTRA = 20 };
    const size_t block = full_block_size();
    assert_runs("head -c %zu a.tar > 1; tail -c +%zu a.tar > 2; huf $FORMAT -1f 1 2; "
                "size() { head -c $1 $2 | huf $FORMAT -1 | wc -c; }; "
                "(head -c $(($(size %zu 1) + %d)) 1.huf; seq 9000; tail -c +$(size %zu 2) 2.huf) > "
                "damaged.huf",
                boundary, boundary + 1, block, LONG_HEADER_EXTRA, 2 * block);
    check_salvage(block, boundary + 2 * block);
}

static void finds_headers_after_damage_across_two_streams(void **state)
{
    const size_t unit = full_block_size() / 256;
    (void)state;
    make_files(30, 100 * unit);
    make_tar("huftar");
    check_loss_across_streams(300 * unit + 77);

    /* The damaged member seems to end at another's header, in data, in zeros, or past the end. */
    assert_runs("rm in/*; seq 2000000 | head -c %zu > in/a; "
                "for i in b c d e f; do seq 200000 | head -c %zu > in/$i; done; "
                "head -c %zu /dev/zero > in/g; echo h > in/h",
                977 * unit, 100 * unit - RECORD, 195 * unit);
    make_tar("huftar");
    check_loss_across_streams(300 * unit);
    check_loss_across_streams(310 * unit);
    assert_runs("rm in/[d-f]");
    make_tar("huftar");
    check_loss_across_streams(310 * unit);
    assert_runs("rm in/g");
    make_tar("huftar");
    check_loss_across_streams(310 * unit);
}

static void is_not_fooled_by_archives_inside(void **state)
{
    static const char *const programs[] = {"huftar", "tar"};
    (void)state;
    make_files(8, 8 * KIB);
    /* The last member of d-cut.tar claims bytes that hold later headers of the archive. */
    assert_runs("mv in decoys; mkdir in; echo a > in/a; tar -cf in/b.tar decoys; "
                "huftar -cf in/c.huf decoys; tar -cf in/d-cut.tar decoys/f00 in/b.tar; "
                "truncate -s 20000 in/d-cut.tar; seq 500 > in/e; cp in/b.tar in/f.tar");
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        make_tar(programs[i]);
        for (const struct member *member = members; member < members + member_count; member++) {
            if (!strchr(member->name, '.'))
                continue;
            /* GNU tar's padding can hide that a tar in the last member has an end of its own. */
            if (i == 0 || member + 1 < members + member_count)
                check_loss(member->start, member->header + RECORD);
            check_loss(member->header + RECORD, member->header + 3 * RECORD);
        }
    }
}

static void lets_no_stored_tar_replace_a_member(void **state)
{
    (void)state;
    assert_runs("mkdir in out; cd in; echo stale > a; seq 9000 > b; tar -cf z.tar ./a b; "
                "echo fresh > a; rm b");
    make_tar("huftar");
    lose_bytes(members[1].start, members[1].header + RECORD);
    assert_exit(1, "huftar --salvage -tf damaged.huf");
    assert_string_equal(run_stdout(), "a\n");

    /* The cut hides the end of z.tar. */
    assert_exit(1,
                "huf() { command huf $FORMAT; }; cut() { huf < in/z.tar | head -c 100; }; "
                "(head -c %zu a.tar | huf; cut; head -c 9000 in/z.tar | huf; cut) > cut.huf; "
                "huftar --salvage -f cut.huf -C out",
                members[1].start);
    assert_contains(run_stderr(), "may belong to a tar");
    assert_contains(run_stderr(), "./a: left out");
    assert_runs("cmp in/a out/a");

    lose_bytes(0, RECORD);
    assert_exit(1, "huftar --salvage -tf damaged.huf");
    assert_lacks(run_stderr(), "may belong");
}

static void gives_no_member_a_shortened_name(void **state)
{
    static const char *const programs[] = {"huftar", "tar", "tar --format pax"};
    (void)state;
    assert_runs("n() { printf \"$1%%.0s\" $(seq $2); }; d=in/$(n d 90)/$(n e 90)/$(n f 90); "
                "mkdir -p $d; seq 2000 | tee in/a in/$(n b 130) in/c $d/1 $d/2 in/z");
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        make_tar(programs[i]);
        for (size_t j = 1; j <= 3; j += 2) {
            check_loss(members[j].start - 2000, members[j].start + RECORD);
            check_loss(members[j].start - 2000, members[j].header);
        }
        check_loss(members[1].start - 2000, members[1].start);
    }
}

static void steps_over_a_damaged_sparse_member(void **state)
{
    static const char *const programs[] = {"huftar", "tar -S"};
    (void)state;
    assert_runs("mkdir out; for i in {1..30}; do truncate -s +64K holes; seq 500 >> holes; done; "
                "echo 1 > next");
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        assert_runs("%s -cf a.tar holes next", programs[i]);
        lose_bytes(40 * KIB, 50 * KIB);
        assert_exit(1, "rm -f out/*; huftar --salvage -f damaged.huf -C out");
        assert_lacks(run_stderr(), "headers are lost");
        assert_runs("test $(ls -A out) = next");
    }
}

static void links_nothing_to_a_lost_member(void **state)
{
    (void)state;
    assert_runs("mkdir out; seq 9000 > a; ln a b; echo old > out/a; huftar -cf a.tar a b");
    lose_bytes(2000, 9000);
    assert_exit(1, "huftar --salvage -f damaged.huf -C out");
    assert_contains(run_stderr(), "b: is a hard link");
    assert_runs("ls -A out; cat out/a");
    assert_string_equal(run_stdout(), "a\nold\n");
}

static void works_on_pipes_and_with_patterns(void **state)
{
    (void)state;
    make_files(4, 20 * KIB);
    make_tar("huftar");
    lose_bytes(members[1].start, members[1].end);
    assert_exit(1, "cat damaged.huf | huftar -t --salvage");
    assert_string_equal(run_stdout(), "f00\nf02\nf03\n");
    assert_exit(1, "huftar -xO --salvage -f damaged.huf f03 > got");
    assert_runs("cmp got in/f03");
}

static void succeeds_on_sound_archives_of_any_kind(void **state)
{
    static const char *const names[] = {"a.huf",         "a.tar",     "a.tgz",   "a.cpio.huf",
                                        "a.tar.lz4.huf", "a.zip.huf", "a.7z.huf"};
    (void)state;
    make_files(3, 20 * KIB);
    assert_runs("huftar -c in > inner.huf; mv inner.huf in; ln -s f00 in/link");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_runs("rm -rf out; mkdir out; huftar $FORMAT -cf %1$s in && "
                    "huftar -x --salvage -f %1$s -C out && diff -r --no-dereference in out/in",
                    names[i]);
        assert_string_equal(run_stderr(), "");
    }
    assert_exit(1, "huftar --salvage -f in/f01");
}

static void restores_other_formats_up_to_the_damage(void **state)
{
    static const char *const names[] = {"a.zip", "a.7z", "a.cpio", "a.tgz"};
    const size_t block = full_block_size();
    (void)state;
    write_data_file("big", block * 7 / 3, DATA_RANDOM, 1);
    assert_runs("echo 1 > a; chmod 700 a; huftar -cf tiny.zip.huf a; mkdir out; "
                "huftar --salvage -f tiny.zip.huf -C out && test -x out/a");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_runs("huftar -1 -cf %1$s a big && huf $FORMAT -c %1$s | tee gap.huf > start.huf",
                    names[i]);
        flip_bit_in_file("gap.huf", (long)block * 3 / 2);
        assert_exit(1, "rm out/*; huftar --salvage -f gap.huf -C out");
        assert_contains(run_stderr(), "only a plain tar");
        assert_runs("test $(ls -A out) = a && test -x out/a");
    }
    flip_bit_in_file("start.huf", 1);
    assert_exit(1, "huftar --salvage -f start.huf -C out");
    assert_runs("cmp big out/big");
}

static void calls_nothing_lost_for_want_of_a_table(void **state)
{
    (void)state;
    write_data_file("text", 600 * KIB, DATA_TEXT, 1);
    assert_runs("head -c 30000 text | huftab --catalog c.db train t - && "
                "huftar $FORMAT -cf a.huf --catalog c.db --table t text");
    assert_exit(1, "huftar --salvage -tf a.huf");
    assert_contains(run_stderr(), "need the missing table");
    assert_lacks(run_stderr(), "lost");
    assert_exit(1, "huf --salvage a.huf");
    assert_contains(run_stderr(), "need the missing table");
    assert_lacks(run_stderr(), "lost");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        test_in_both_formats(survives_damage_in_each_block),
        test_in_both_formats(survives_gaps_at_odd_places),
        test_in_both_formats(finds_headers_after_a_gap_of_unknown_size),
        test_in_both_formats(finds_headers_after_damage_across_two_streams),
        test_in_both_formats(is_not_fooled_by_archives_inside),
        test_in_both_formats(lets_no_stored_tar_replace_a_member),
        test_in_both_formats(gives_no_member_a_shortened_name),
        test_in_both_formats(steps_over_a_damaged_sparse_member),
        test_in_both_formats(links_nothing_to_a_lost_member),
        test_in_both_formats(works_on_pipes_and_with_patterns),
        test_in_both_formats(succeeds_on_sound_archives_of_any_kind),
        test_in_both_formats(restores_other_formats_up_to_the_damage),
        test_in_both_formats(calls_nothing_lost_for_want_of_a_table),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
