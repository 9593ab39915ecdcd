/* Each allocation, read, write, sync and close of the programs fails in turn, in builds of them
 * that have shim.c linked in. */
#include "faults/sweep.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    READS = FAULT_MEMORY | FAULT_READ,
    WRITES = READS | FAULT_WRITE | FAULT_CLOSE,
    REPLACES = WRITES | FAULT_SYNC | FAULT_SYNC_DIRECTORY,
    /* SQLite has synced its data by then, and does not hold these against a commit. */
    IGNORED_BY_SQLITE = FAULT_CLOSE | FAULT_SYNC_DIRECTORY,
};

/* The largest at the default level. Salvage needs data beyond it. */
#define BLOCK_SIZE (2 * MIB)

/* Shell commands. For every attempt, the directory "w" is a fresh copy of "old", and the file
 * "said" gets the messages. */
struct job {
    const char *command;
    const char *done;   /* holds after a success */
    const char *intact; /* holds after a failure */
    int status;         /* of a success */
};

static void attempt(void *context, unsigned call, struct outcome *outcome)
{
    const struct job *job = context;
    const int status = run("rm -rf w report && cp -a old w && FAULT_CALL=%u "
                           "FAULT_REPORT=$PWD/report \"$BUILDDIR\"/tests/faults/%s",
                           call, job->command);
    const char *said = run_stderr();
    if (status > 1 || strstr(said, "Sanitizer") || strstr(said, "runtime error"))
        fail_msg("%s: call %u: exit status %d: %s", job->command, call, status, said);

    write_file("said", said, strlen(said));
    struct injection *injection = read_file("report", NULL);
    outcome->injection = *injection;
    free(injection);
    outcome->succeeded =
        job->status == 0 ? status == 0 : !strstr(said, "memory") && !strstr(said, "Input/output");
    assert_int_equal(status, outcome->succeeded ? job->status : 1);
    snprintf(outcome->message, sizeof outcome->message, "%s", said);
    assert_runs("%s # after call %u", outcome->succeeded ? job->done : job->intact, call);
}

#define UNCHANGED "diff -r old w"
/* A failure may come after the rename, but never leaves anything between the old and the new. */
#define OLD_OR(check) UNCHANGED " || { " check "; }"

static void make_data_files(void)
{
    assert_runs("mkdir -p old tree/directory");
    write_data_file("tree/text", 300 * KIB, DATA_TEXT, 1);
    write_data_file("tree/directory/small", 2 * KIB, DATA_TEXT, 2);
}

static void huf_replaces_a_file_and_removes_its_input(void **state)
{
    (void)state;
    make_data_files();
    assert_runs("mkdir new both && cp tree/text old/a && huf -c old/a > new/a.huf && "
                "echo old > old/a.huf && cp old/a new/a.huf both");
    sweep(attempt,
          &(struct job){.command = "huf -T1 -f --rm w/a",
                        .done = "diff -r new w",
                        .intact = OLD_OR("diff -r both w")},
          REPLACES, 0);

    assert_runs("mv new/a.huf old && mv old/a new && echo old > old/a");
    sweep(attempt,
          &(struct job){.command = "huf -T1 -d -f --rm w/a.huf",
                        .done = "diff -r new w",
                        .intact = OLD_OR("diff -r both w")},
          REPLACES, 0);
}

static void huf_salvages(void **state)
{
    (void)state;
    make_data_files();
    write_data_file("zeros", BLOCK_SIZE, DATA_ZEROS, 0);
    assert_runs("cat zeros tree/text | huf > old/a.huf && echo old > old/a");
    flip_bit_in_file("old/a.huf", 9);
    assert_runs("cp -a old new; ! huf -d -f --salvage new/a.huf && ! cmp old/a new/a");
    sweep(attempt,
          &(struct job){.command = "huf -T1 -d -f --rm --salvage w/a.huf",
                        .done = "diff -r new w",
                        .intact = OLD_OR("diff -r new w"),
                        .status = 1},
          REPLACES, 0);
}

/* As with any tar, a file that cannot be read is named, and the rest is archived. */
#define GOES_ON_WITHOUT_A_FILE                                                                     \
    "grep -q 'tree/.*read' said && test $(ls -A w) = a.huf && huftar --verify -f w/a.huf"

static void huftar_creates_over_an_archive(void **state)
{
    (void)state;
    make_data_files();
    assert_runs("ln tree/directory/small tree/link && mkdir new && huftar -cf new/a.huf tree && "
                "echo old > old/a.huf");
    sweep(attempt,
          &(struct job){.command = "huftar --threads 1 -cf w/a.huf tree",
                        .done = "diff -r new w",
                        .intact = OLD_OR("diff -r new w || " GOES_ON_WITHOUT_A_FILE)},
          REPLACES, 0);
}

/* A plain tar grows in place, and a stream is copied and renamed. The descriptor that holds the
 * lock is closed after all is synced, so a failure there is harmless. */
static void sweep_append(const char *name, unsigned expected, unsigned harmless)
{
    char command[64];
    snprintf(command, sizeof command, "huftar --threads 1 -rf w/%s tree", name);
    assert_runs("rm -rf old/* new && huftar -cf old/%1$s first && cp -a old new && "
                "huftar -rf new/%1$s tree",
                name);
    sweep(attempt,
          &(struct job){.command = command,
                        .done = "diff -r new w",
                        .intact = OLD_OR("diff -r new w || { grep -q 'tree/.*read' said && "
                                         "test $(ls -A w | wc -l) = 1 && huftar --verify -f w/* && "
                                         "huftar -xOf w/* first | cmp - first; }")},
          expected, FAULT_CLOSE | harmless);
}

static void huftar_appends(void **state)
{
    (void)state;
    make_data_files();
    write_data_file("first", 20 * KIB, DATA_TEXT, 3);
    sweep_append("a.tar", WRITES | FAULT_SYNC, 0);
    /* The decoder reads ahead of what is needed. The archive must come out the same regardless. */
    sweep_append("a.huf", REPLACES, FAULT_READ);
}

#define EACH_OLD_OR_NEW                                                                            \
    "for f in text directory/small; do cmp -s {old,w}/$f || cmp {tree,w}/$f || exit; done; "       \
    "test $(find w -type f | wc -l) = 2"

static void make_archive_and_old_files(void)
{
    make_data_files();
    assert_runs("huftar -cf a.huf -C tree directory text && mkdir old/directory && "
                "echo old | tee old/text old/directory/small");
}

static void huftar_extracts_over_files(void **state)
{
    (void)state;
    make_archive_and_old_files();
    sweep(attempt,
          &(struct job){.command = "huftar --threads 1 -xf a.huf -C w",
                        .done = "diff -r tree w",
                        .intact = EACH_OLD_OR_NEW},
          WRITES, 0);
}

static void huftar_lists(void **state)
{
    (void)state;
    make_archive_and_old_files();
    assert_runs("huftar -tvf a.huf > listing");
    sweep(attempt,
          &(struct job){.command = "huftar --threads 1 -tvf a.huf > out",
                        .done = "cmp listing out",
                        .intact = "cmp -n $(wc -c < out) listing out"},
          READS, 0);
}

static void huftar_writes_and_follows_an_index(void **state)
{
    (void)state;
    make_archive_and_old_files();
    assert_runs("head -c 4M /dev/zero > tree/zeros && ln tree/text tree/link && mkdir new && "
                "huftar -cf new/a.huf -C tree text zeros link && cp new/a.huf old && "
                "huftar -tvf old/a.huf > listing");
    sweep(attempt,
          &(struct job){.command = "huftar --threads 1 -tvf w/a.huf > out",
                        .done = "cmp listing out",
                        .intact = "cmp -n $(wc -c < out) listing out"},
          READS, 0);
    sweep(attempt,
          &(struct job){.command = "huftar --threads 1 -xOf w/a.huf link > out",
                        .done = "cmp tree/text out",
                        .intact = "cmp -n $(wc -c < out) tree/text out"},
          READS, FAULT_READ); /* of a block that is read ahead, and not needed */
    assert_runs("cp -a old/* new && huftar -rf new/a.huf listing");
    sweep(attempt,
          &(struct job){.command = "huftar --threads 1 -rf w/a.huf listing",
                        .done = "diff -r new w",
                        .intact = OLD_OR("diff -r new w || grep 'listing.*read' said")},
          REPLACES, FAULT_READ | FAULT_CLOSE); /* as in sweep_append() */
}

static void huftar_salvages(void **state)
{
    (void)state;
    make_archive_and_old_files();
    assert_runs("head -c %zu /dev/zero >> tree/text", BLOCK_SIZE);
    assert_runs("huftar -cf a.huf -C tree text directory");
    flip_bit_in_file("a.huf", 1000);
    sweep(attempt,
          &(struct job){.command = "huftar --threads 1 --salvage -xf a.huf -C w",
                        .done = "cmp {old,w}/text && diff -r {tree,w}/directory",
                        .intact = EACH_OLD_OR_NEW,
                        .status = 1},
          WRITES, 0);
}

/* For a command that gives the name "t" a new version. */
static void sweep_catalog_change(const char *arguments)
{
    char command[128];
    snprintf(command, sizeof command, "huftab %s --catalog w/db", arguments);
    assert_runs("rm -rf new new.table && cp -a old new && huftab %s --catalog new/db && "
                "huftab export t -o new.table --catalog new/db",
                arguments);
    /* The export rolls back a journal that the failed command could not. */
    sweep(attempt,
          &(struct job){.command = command,
                        .done = "huftab export t -o - --catalog w/db | cmp - new.table",
                        .intact = "cmp -s {old,w}/db || { huftab check --catalog w/db && "
                                  "huftab export t -o w/t --catalog w/db && "
                                  "{ cmp -s w/t old.table || cmp w/t new.table; }; }"},
          REPLACES, IGNORED_BY_SQLITE);
}

static void make_catalog(void)
{
    make_data_files();
    assert_runs("huftab train t tree/text --bytes-only --catalog old/db && "
                "huftab export t -o old.table --catalog old/db");
}

/* library_test.c has the many allocations of learning phrases. */
static void huftab_changes_the_catalog(void **state)
{
    (void)state;
    make_catalog();
    assert_runs("huftar -cf a.huf tree/directory && huftab train other a.huf --bytes-only && "
                "huftab export other -o other.table");
    sweep_catalog_change("train t tree/directory --bytes-only");
    sweep_catalog_change("add t --archives a.huf --bytes-only");
    sweep_catalog_change("import other.table t");
}

static void huftab_exports_over_a_file(void **state)
{
    (void)state;
    make_catalog();
    assert_runs("echo old > old/t && cp -a old new && cp old.table new/t");
    sweep(attempt,
          &(struct job){.command = "huftab export t --force -o w/t --catalog w/db",
                        .done = "diff -r new w",
                        .intact = OLD_OR("diff -r new w")},
          REPLACES, IGNORED_BY_SQLITE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(huf_replaces_a_file_and_removes_its_input),
        scratch_test(huf_salvages),
        scratch_test(huftar_creates_over_an_archive),
        scratch_test(huftar_appends),
        scratch_test(huftar_extracts_over_files),
        scratch_test(huftar_lists),
        scratch_test(huftar_writes_and_follows_an_index),
        scratch_test(huftar_salvages),
        scratch_test(huftab_changes_the_catalog),
        scratch_test(huftab_exports_over_a_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
