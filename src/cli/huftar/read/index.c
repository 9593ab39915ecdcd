#include "cli/huftar/read/index.h"

#include <errno.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/huftar/common/charset.h"
#include "tar/index_load.h"

/* With a program or an option of libarchive's, the members may not be those that were indexed. */
static bool may_use_index(const struct command *command, const struct input *input)
{
    return !command->no_index && !command->program && !command->ignore_zeros &&
           !command->libarchive_options && !command->default_options && input->source.seekable;
}

bool index_open(struct index *index, const struct command *command, const struct input *input)
{
    char magic[HUFAR_MAGIC_SIZE] = {0};
    *index = (struct index){0};
    if (may_use_index(command, input) && input_read_at(input, 0, magic, sizeof magic) < 0)
        return cli_system_error(errno, "%s: cannot read", input->name);
    if (memcmp(magic, HUFAR_MAGIC, sizeof magic) != 0)
        return true;
    if (!stream_file_open(&index->file, input, &command->codec))
        return false;

    const hufar_status status =
        hfr_index_load(&index->records, index->file.decoder, input->source.size);
    if (status == HUFAR_ERROR_DAMAGED)
        index->damage = hufar_decoder_error(index->file.decoder);
    else if (status != HUFAR_OK)
        return status == HUFAR_ERROR_MEMORY ? cli_memory_error() : stream_file_report(&index->file);
    index->entry = archive_entry_new();
    return index->entry || cli_memory_error();
}

void index_close(struct index *index)
{
    archive_entry_free(index->entry);
    hfr_index_reader_free(index->records);
    stream_file_close(&index->file);
    *index = (struct index){0};
}

bool index_next(struct index *index, const struct hfr_member **member)
{
    const hufar_status status = hfr_index_reader_next(index->records, member);
    const bool is_false =
        *member && !hfr_member_is_plausible(*member, index->file.input->source.size);
    if (status == HUFAR_ERROR_DAMAGED || is_false) {
        index->damage = "one of its records is malformed";
        *member = NULL;
    }
    if (*member)
        index->end = hfr_member_end(*member);
    return status != HUFAR_ERROR_MEMORY || cli_memory_error();
}

bool index_has_final_names(const struct hfr_member *member)
{
    return charset_is_utf8() ||
           !(charset_has_non_ascii(member->name) || charset_has_non_ascii(member->target) ||
             charset_has_non_ascii(member->owner.user) ||
             charset_has_non_ascii(member->owner.group));
}

/* A tar does not say what kind of file a hard link is. */
static const mode_t file_types[HFR_MEMBER_TYPE_COUNT] = {
    [HFR_MEMBER_FILE] = AE_IFREG,
    [HFR_MEMBER_SYMLINK] = AE_IFLNK,
    [HFR_MEMBER_CHARACTER_DEVICE] = AE_IFCHR,
    [HFR_MEMBER_BLOCK_DEVICE] = AE_IFBLK,
    [HFR_MEMBER_DIRECTORY] = AE_IFDIR,
    [HFR_MEMBER_FIFO] = AE_IFIFO,
};

static void describe_details(struct archive_entry *entry, const struct hfr_member *member)
{
    archive_entry_set_mode(entry, file_types[member->type] | (mode_t)member->mode);
    archive_entry_set_size(entry, (int64_t)member->data_size);
    archive_entry_set_mtime(entry, (time_t)member->mtime, 0);
    archive_entry_set_uid(entry, (int64_t)member->owner.uid);
    archive_entry_set_gid(entry, (int64_t)member->owner.gid);
    archive_entry_copy_uname(entry, member->owner.user);
    archive_entry_copy_gname(entry, member->owner.group);
}

struct archive_entry *index_describe(struct index *index, const struct hfr_member *member,
                                     bool with_details)
{
    /* Clearing frees the names' buffers, and would take longer than all the rest of a listing. */
    struct archive_entry *entry = index->entry;
    if (archive_entry_hardlink(entry) || archive_entry_symlink(entry))
        archive_entry_clear(entry);
    archive_entry_copy_pathname(entry, member->name);
    if (member->type == HFR_MEMBER_HARD_LINK)
        archive_entry_copy_hardlink(entry, member->target);
    else if (member->type == HFR_MEMBER_SYMLINK)
        archive_entry_copy_symlink(entry, member->target);
    if (with_details)
        describe_details(entry, member);
    return entry;
}

static bool same_text(const char *a, const char *b)
{
    return strcmp(a ? a : "", b ? b : "") == 0;
}

static bool same_names(struct archive_entry *a, struct archive_entry *b)
{
    return same_text(archive_entry_pathname(a), archive_entry_pathname(b)) &&
           same_text(archive_entry_hardlink(a), archive_entry_hardlink(b)) &&
           same_text(archive_entry_symlink(a), archive_entry_symlink(b));
}

static bool same_details(struct archive_entry *a, struct archive_entry *b)
{
    return same_text(archive_entry_strmode(a), archive_entry_strmode(b)) &&
           archive_entry_nlink(a) == archive_entry_nlink(b) &&
           archive_entry_size(a) == archive_entry_size(b) &&
           archive_entry_mtime(a) == archive_entry_mtime(b) &&
           archive_entry_uid(a) == archive_entry_uid(b) &&
           archive_entry_gid(a) == archive_entry_gid(b) &&
           same_text(archive_entry_uname(a), archive_entry_uname(b)) &&
           same_text(archive_entry_gname(a), archive_entry_gname(b));
}

bool index_agrees(struct index *index, const struct hfr_member *member, const struct reader *reader)
{
    if (!reader_is_tar(reader) ||
        (member->type != HFR_MEMBER_HARD_LINK &&
         archive_entry_filetype(reader->entry) != file_types[member->type]) ||
        archive_read_header_position(reader->archive) != (int64_t)member->position)
        return false;
    if (!index_has_final_names(member))
        return true;
    struct archive_entry *listed = index_describe(index, member, member->has_details);
    return same_names(listed, reader->entry) &&
           (!member->has_details || same_details(listed, reader->entry));
}
