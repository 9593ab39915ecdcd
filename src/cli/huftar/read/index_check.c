#include "cli/huftar/read/index_check.h"

#include "cli/common/message.h"

static bool drop(struct index *index)
{
    index_close(index);
    return false;
}

/* Reports what is wrong with the index, if anything is. */
static bool is_undamaged(struct index *index)
{
    if (!index->damage)
        return true;
    cli_error("%s: the index is damaged: %s", index->file.input->name, index->damage);
    return drop(index);
}

bool index_check_member(struct index *index, const struct reader *reader)
{
    const struct hfr_member *member = NULL;
    if (!index->records || index->damage)
        return true;
    if (!index_next(index, &member))
        return drop(index);
    if (index->damage || (member && index_agrees(index, member, reader)))
        return true;
    cli_error("%s: the index disagrees with the tar about %s", reader->name,
              archive_entry_pathname(reader->entry));
    return drop(index);
}

/* The decoder checks its seek table as it lists the blocks. */
static bool check_seek_table(const struct stream_file *file)
{
    const hufar_block *block = NULL;
    do {
        if (hufar_decoder_next_block(file->decoder, &block) != HUFAR_OK)
            return stream_file_report(file);
    } while (block);
    return true;
}

bool index_check_end(struct index *index, int64_t end)
{
    const struct hfr_member *member = NULL;
    if (index->records && !index->damage && !index_next(index, &member))
        return drop(index);
    if (member) {
        cli_error("%s: the index lists %s, which is not in the tar", index->file.input->name,
                  member->name);
        return drop(index);
    }
    if (index->records && !index->damage && (int64_t)index->end != end)
        index->damage = "its last member does not end where the tar does";
    return is_undamaged(index) && (!index->records || check_seek_table(&index->file));
}
