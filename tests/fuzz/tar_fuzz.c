/* The tar walker against libarchive, and the index's writer against its reader.
 *
 * The input is the rest of a tar whose first member is fixed. That member gets the tar past
 * libarchive's guess at the format, and makes it large enough to be given an index. */
#include "fuzz/fuzz.h"

#include "base/util.h"
#include "support/streams.h"
#include "tar/index_reader.h"
#include "tar/index_writer.h"

#include <archive.h>
#include <archive_entry.h>
#include <stdio.h>
#include <string.h>

enum {
    FIRST_DATA_SIZE = 4 << 20,
    INPUT_AT = HFR_TAR_RECORD_SIZE + FIRST_DATA_SIZE,
    INPUT_MAX = 64 << 10,
    SLICE_SIZE = 333, /* of a write: it cuts the headers at ever different places */
};

static uint8_t tar[INPUT_AT + INPUT_MAX + HFR_TAR_END_MARKER_SIZE];
static size_t tar_size;
static struct hfr_tar_walker *walker;
static hufar_encoder *encoder;
static hufar_decoder *decoder;

static void mend_checksum(struct hfr_tar_record *header)
{
    unsigned sum = 0;
    memset(header->checksum, ' ', sizeof header->checksum);
    for (size_t i = 0; i < sizeof *header; i++)
        sum += ((const uint8_t *)header)[i];
    snprintf(header->checksum, sizeof header->checksum, "%06o", sum);
}

static void set_up(void)
{
    struct hfr_tar_record first = {.name = "first", .mode = "644", .type = '0', .magic = "ustar"};
    memcpy(first.magic + sizeof "ustar", "00", 2);
    snprintf(first.size, sizeof first.size, "%o", FIRST_DATA_SIZE);
    mend_checksum(&first);
    memcpy(tar, &first, sizeof first);
    walker = hfr_tar_walker_new();
    encoder = hufar_encoder_new(NULL);
    decoder = hufar_decoder_new(NULL);
}

/* A record counts as a header if its checksum field ends as usual, with a NUL and a space. */
static void make_tar(const uint8_t *data, size_t size)
{
    tar_size = INPUT_AT + (size_t)hfr_tar_padded(size) + HFR_TAR_END_MARKER_SIZE;
    memset(tar + INPUT_AT, 0, tar_size - INPUT_AT);
    memcpy(tar + INPUT_AT, data, size);
    for (size_t at = INPUT_AT; at < tar_size; at += HFR_TAR_RECORD_SIZE) {
        struct hfr_tar_record *record = (struct hfr_tar_record *)(tar + at);
        if (record->checksum[6] == '\0' && record->checksum[7] == ' ')
            mend_checksum(record);
    }
}

static bool lend(void *context, uint64_t position, const void **data, size_t *size)
{
    (void)context;
    *size = position < tar_size ? tar_size - (size_t)position : 0;
    *data = tar + tar_size - *size;
    return true;
}

static void agree(bool condition, const char *about)
{
    if (!condition)
        fprintf(stderr, "libarchive differs: %s\n", about);
    require(condition);
}

static bool is_text(const char *given, const char *text)
{
    return strcmp(given ? given : "", text) == 0;
}

static void compare_details(const struct hfr_member *member, struct archive_entry *entry)
{
    /* A tar does not say what kind of file a hard link is. */
    static const mode_t types[] = {AE_IFREG, 0, AE_IFLNK, AE_IFCHR, AE_IFBLK, AE_IFDIR, AE_IFIFO};
    agree(archive_entry_mode(entry) == (types[member->type] | member->mode), "mode");
    agree(archive_entry_acl_types(entry) == 0, "ACL"); /* the only other part of strmode */
    agree(archive_entry_nlink(entry) == 0, "nlink");
    agree(archive_entry_size(entry) == (int64_t)member->data_size, "size");
    agree(archive_entry_mtime(entry) == (time_t)member->mtime, "mtime");
    agree(archive_entry_uid(entry) == (int64_t)member->owner.uid, "uid");
    agree(archive_entry_gid(entry) == (int64_t)member->owner.gid, "gid");
    agree(is_text(archive_entry_uname(entry), member->owner.user), "user");
    agree(is_text(archive_entry_gname(entry), member->owner.group), "group");
}

/* libarchive parses a sparse file's map along with its headers, and may find that malformed. The
 * walker does not look at it. */
static bool may_be_sparse(const struct hfr_member *member)
{
    static const char key[] = "GNU.sparse.";
    return memmem(walker->headers, member->headers_size, key, strlen(key)) != NULL;
}

/* In the C locale, libarchive warns of a pax name that is not ASCII and keeps its bytes. In a UTF-8
 * locale it would normalize them, which huftar undoes. Returns false if it cannot go on. */
static bool compare_member(const struct hfr_member *member, struct archive *archive)
{
    struct archive_entry *entry = NULL;
    const int status = archive_read_next_header(archive, &entry);
    if (status == ARCHIVE_FATAL && may_be_sparse(member))
        return false;
    agree(status == ARCHIVE_OK || status == ARCHIVE_WARN, "status");
    agree(archive_read_header_position(archive) == (int64_t)member->position, "position");
    agree(is_text(archive_entry_pathname(entry), member->name), "name");
    agree(is_text(archive_entry_hardlink(entry),
                  member->type == HFR_MEMBER_HARD_LINK ? member->target : ""),
          "hard link");
    agree(is_text(archive_entry_symlink(entry),
                  member->type == HFR_MEMBER_SYMLINK ? member->target : ""),
          "symbolic link");
    if (member->has_details)
        compare_details(member, entry);
    return true;
}

/* Returns whether the walker reached an end marker. */
static bool compare_with_libarchive(void)
{
    struct archive *archive = archive_read_new();
    archive_read_support_format_tar(archive);
    require(archive_read_open_memory(archive, tar, tar_size) == ARCHIVE_OK);
    enum hfr_tar_step step;
    hfr_tar_walker_move(walker, 0);
    while ((step = hfr_tar_walker_pull(walker, lend, NULL)) == HFR_TAR_MEMBER &&
           walker->position < tar_size)
        if (!compare_member(&walker->member, archive))
            break;

    struct archive_entry *entry = NULL;
    if (step == HFR_TAR_END)
        agree(archive_read_next_header(archive, &entry) == ARCHIVE_EOF, "end");
    archive_read_free(archive);
    return step == HFR_TAR_END;
}

/* The first member is pulled, as for appending, which spares compressing it. */
static struct bytes write_with_index(void)
{
    struct bytes file = {0};
    struct hfr_index_writer *writer = hfr_index_writer_new();
    hufar_encoder_start(encoder, append_bytes, &file);
    require(hfr_index_writer_pull(writer, lend, NULL, INPUT_AT) == HUFAR_OK);
    for (size_t at = INPUT_AT; at < tar_size; at += SLICE_SIZE)
        require(hfr_index_writer_write(writer, encoder, tar + at,
                                       hfr_min(tar_size - at, SLICE_SIZE)) == HUFAR_OK);
    require(hfr_index_writer_finish(writer, encoder) == HUFAR_OK);
    hfr_index_writer_free(writer);
    return file;
}

static void round_trip(void)
{
    const struct bytes file = write_with_index();
    const void *data = NULL;
    size_t size = 0;
    struct hfr_index_reader *index = NULL;
    hufar_decoder_start_memory(decoder, file.data, file.size);
    require(hufar_decoder_load_appendix(decoder, file.size, &data, &size) == HUFAR_OK);
    require(hfr_index_reader_new(&index, data, size) == HUFAR_OK && index);

    const struct hfr_member *listed = NULL;
    hfr_tar_walker_move(walker, 0);
    while (hfr_tar_walker_pull(walker, lend, NULL) == HFR_TAR_MEMBER) {
        require(hfr_index_reader_next(index, &listed) == HUFAR_OK && listed);
        require(hfr_member_agrees(listed, &walker->member) &&
                listed->has_details == walker->member.has_details);
    }
    require(hfr_index_reader_next(index, &listed) == HUFAR_OK && !listed);
    hfr_index_reader_free(index);
    free(file.data);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size > INPUT_MAX)
        return 0;
    if (!walker)
        set_up();
    make_tar(data, size);
    if (compare_with_libarchive())
        round_trip();
    return 0;
}
