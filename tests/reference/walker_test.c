/* Tar headers that libarchive reads otherwise than the walker would. The walker must refuse them,
 * so that such a tar gets no index. tests/fuzz/tar_fuzz.c looks for more. */
#include "support/streams.h"
#include "tar/walker.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define USTAR "ustar\00000"
#define GNU "ustar  "
#define TEXT(literal)                                                                              \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

struct extension {
    char type; /* 0 for none */
    struct hfr_tar_text data;
};

struct member {
    struct extension extensions[2];
    struct hfr_tar_record header; /* its name, checksum and any missing size are filled in */
};

static void add_header(struct bytes *tar, struct hfr_tar_record header, size_t size)
{
    header.name[0] = 'a';
    if (!header.size[0])
        snprintf(header.size, sizeof header.size, "%o", (unsigned)size);
    memset(header.checksum, ' ', sizeof header.checksum);
    unsigned sum = 0;
    for (size_t i = 0; i < sizeof header; i++)
        sum += ((const uint8_t *)&header)[i];
    snprintf(header.checksum, sizeof header.checksum, "%06o", sum);
    append_bytes(tar, &header, sizeof header);
}

static enum hfr_tar_step walk(const struct member *member)
{
    struct bytes tar = {0};
    for (size_t i = 0; i < COUNT_OF(member->extensions) && member->extensions[i].type; i++) {
        const struct extension *extension = &member->extensions[i];
        char data[HFR_TAR_RECORD_SIZE] = {0};
        memcpy(data, extension->data.data, extension->data.size);
        add_header(&tar, (struct hfr_tar_record){.type = extension->type}, extension->data.size);
        append_bytes(&tar, data, sizeof data);
    }
    add_header(&tar, member->header, 0);

    struct hfr_tar_walker *walker = hfr_tar_walker_new();
    const enum hfr_tar_step step = hfr_tar_walker_push(walker, 0, tar.data, tar.size);
    hfr_tar_walker_free(walker);
    free(tar.data);
    return step;
}

static void headers_on_which_readers_differ_are_refused(void **state)
{
    (void)state;
    enum { MAP = 386 - 345, REAL_SIZE = 483 - 345 }; /* GNU's fields, within ustar's prefix */
    static const struct {
        const char *fault;
        struct member refused;
        struct member taken; /* the same without the fault */
    } cases[] = {
        {"a prefix after an odd magic",
         {.header = {.magic = "ustar 00", .prefix = "p"}},
         {.header = {.magic = USTAR, .prefix = "p"}}},
        {"a sparse map in a plain file",
         {.header = {.magic = GNU, .prefix = {[MAP] = '0'}}},
         {.header = {.magic = USTAR, .prefix = {[MAP] = '0'}}}},
        {"a real size in a plain file",
         {.header = {.magic = GNU, .prefix = {[REAL_SIZE] = '7'}}},
         {.header = {.magic = GNU}}},
        {"a target in an extension only",
         {{{'K', TEXT("t")}}, {.type = '2'}},
         {{{'K', TEXT("t")}}, {.type = '2', .link = "x"}}},
        {"a hard link whose own size is replaced",
         {{{'x', TEXT("9 size=0\n")}}, {.type = '1', .link = "x", .size = "5"}},
         {{{'x', TEXT("9 size=0\n")}}, {.type = '1', .link = "x"}}},
        {"a negative size that is replaced",
         {{{'x', TEXT("9 size=0\n")}}, {.size = "\xff"}},
         {{{'x', TEXT("9 size=0\n")}}, {.size = "5"}}},
        {"an empty key",
         {.extensions = {{'x', TEXT("5 =1\n")}}},
         {.extensions = {{'x', TEXT("6 k=1\n")}}}},
        {"a NUL in a key",
         {.extensions = {{'x', TEXT("7 k\0=1\n")}}},
         {.extensions = {{'x', TEXT("7 kk=1\n")}}}},
        {"a long name and a sparse name",
         {.extensions = {{'x', TEXT("21 GNU.sparse.name=s\n")}, {'L', TEXT("n")}}},
         {.extensions = {{'x', TEXT("21 GNU.sparse.name=s\n")}}}},
        {"several global headers",
         {.extensions = {{'g', TEXT("6 k=1\n")}, {'g', TEXT("6 k=1\n")}}},
         {.extensions = {{'g', TEXT("6 k=1\n")}}}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        if (walk(&cases[i].refused) != HFR_TAR_FOREIGN)
            fail_msg("taken in spite of %s", cases[i].fault);
        if (walk(&cases[i].taken) != HFR_TAR_MEMBER)
            fail_msg("refused even without %s", cases[i].fault);
    }
}

static void a_checksum_must_not_be_followed_by_junk(void **state)
{
    (void)state;
    /* The eight spaces that stand for the checksum, and the name. */
    struct hfr_tar_record header = {.name = "\1", .checksum = "000401\0 "};
    assert_true(hfr_tar_record_is_header(&header));
    header.checksum[7] = '$';
    assert_false(hfr_tar_record_is_header(&header));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_checksum_must_not_be_followed_by_junk),
        cmocka_unit_test(headers_on_which_readers_differ_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
