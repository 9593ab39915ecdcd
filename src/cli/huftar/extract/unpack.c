#include "cli/huftar/extract/unpack.h"

#include <errno.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/common/edit_entry.h"
#include "cli/huftar/common/matching.h"
#include "cli/huftar/common/pending_directory.h"

static bool print_piece(void *context, const void *data, size_t size, int64_t offset)
{
    (void)offset;
    const int error = cli_sink_write(context, data, size);
    return error == 0 || cli_system_error(error, "standard output: cannot write");
}

/* Left until the first member, since the reader may need a table or a program from outside. */
static bool change_root(struct unpacker *unpacker)
{
    if (unpacker->awaits_chroot && chroot(".") != 0) {
        unpacker->abandoned = true;
        return cli_system_error(errno, "--chroot: cannot make this directory the root");
    }
    unpacker->awaits_chroot = false;
    return true;
}

static bool extract_member(void *context, struct reader *reader, struct archive_entry *entry)
{
    struct unpacker *unpacker = context;
    const struct command *command = unpacker->command;
    edit_entry_owner(command, entry, NULL);
    const enum edit_result result = edit_entry_names(command, entry);
    if (result != EDIT_KEPT)
        return result == EDIT_DROPPED;
    if (command->verbosity > 0)
        listing_print(&unpacker->listing, entry);
    if (command->to_stdout)
        return reader_copy_dense(reader, entry, print_piece, &unpacker->standard_output);
    return change_root(unpacker) && restorer_restore(&unpacker->restorer, reader, entry);
}

static bool enter_target_directory(const struct command *command)
{
    struct pending_directory directory = {0};
    for (size_t i = 0; i < command->operand_count; i++) {
        const struct operand *operand = &command->operands[i];
        if (operand->kind == OPERAND_DIRECTORY &&
            !pending_directory_add(&directory, operand->text)) {
            pending_directory_clear(&directory);
            return false;
        }
    }
    return pending_directory_enter(&directory);
}

bool unpacker_open(struct unpacker *unpacker, const struct command *command,
                   const struct input *input)
{
    *unpacker = (struct unpacker){
        .command = command,
        .links = {
            .command = command, .input = input, .write = extract_member, .context = unpacker}};
    unpacker->stops_early =
        command->first_match_only && archive_match_path_unmatched_inclusions(command->matching) > 0;
    cli_sink_init(&unpacker->standard_output, STDOUT_FILENO);
    if (command->mode == MODE_LIST)
        listing_init(&unpacker->listing, command->to_stdout ? stderr : stdout, "",
                     command->verbosity > 0);
    else
        listing_init(&unpacker->listing, stderr, command->mode == MODE_EXTRACT ? "x " : "",
                     command->verbosity > 1);

    if (command->mode != MODE_EXTRACT || command->to_stdout)
        return true;
    unpacker->awaits_chroot = command->chroot;
    return enter_target_directory(command) &&
           restorer_open(&unpacker->restorer, command->extract_flags, &input->source.status);
}

bool unpacker_close(struct unpacker *unpacker)
{
    unpacker->failed |= !hard_links_finish(&unpacker->links);
    hard_links_free(&unpacker->links);
    return restorer_close(&unpacker->restorer) && !unpacker->failed;
}

bool unpacker_wants_more(const struct unpacker *unpacker)
{
    if (unpacker->abandoned || unpacker->standard_output.error != 0 || ferror(stdout))
        return false;
    return !unpacker->stops_early ||
           archive_match_path_unmatched_inclusions(unpacker->command->matching) > 0;
}

/* For -t and --verify. */
static bool inspect_member(struct unpacker *unpacker, struct reader *reader,
                           struct archive_entry *entry)
{
    const struct command *command = unpacker->command;
    edit_entry_owner(command, entry, NULL);
    if (command->mode == MODE_LIST || command->verbosity > 0)
        listing_print(&unpacker->listing, entry);
    return !(command->verify || command->salvage) ||
           reader_copy(reader, archive_entry_pathname(entry), NULL, NULL);
}

static bool take_member(struct unpacker *unpacker, struct reader *reader,
                        struct archive_entry *entry)
{
    const struct command *command = unpacker->command;
    const bool extracts = command->mode == MODE_EXTRACT;
    bool selected;
    unpacker->abandoned = !matching_selects(command, entry, extracts ? "extract" : NULL, &selected);
    if (unpacker->abandoned)
        return false;
    if (!extracts)
        return !selected || inspect_member(unpacker, reader, entry);

    const enum edit_result result =
        selected ? edit_entry_try_name(command, archive_entry_pathname(entry)) : EDIT_DROPPED;
    if (result == EDIT_FAILED)
        return false;
    selected = result == EDIT_KEPT;
    if (selected && !command->to_stdout && !reader_claim_name(reader, entry))
        return false;
    /* The file's data may come with a later name. */
    if (selected && reader_has_data_with_last_link(reader) && archive_entry_nlink(entry) > 1 &&
        archive_entry_filetype(entry) == AE_IFREG)
        unpacker->stops_early = false;
    return hard_links_take(&unpacker->links, reader, entry, selected);
}

void unpacker_take(struct unpacker *unpacker, struct reader *reader, struct archive_entry *entry)
{
    unpacker->failed |= !take_member(unpacker, reader, entry);
}

static enum browser_need need_of(const struct command *command)
{
    if (command->mode != MODE_LIST || command->compares_times)
        return NEED_HEADER;
    return command->verbosity > 0 ? NEED_DETAILS : NEED_NAME;
}

/* For an entry from the index. Its name decides whether any more is read. */
static bool take_listed(struct unpacker *unpacker, struct browser *browser,
                        struct archive_entry *entry)
{
    const struct command *command = unpacker->command;
    struct reader *reader = &browser->reader;
    bool selected;
    unpacker->abandoned = !matching_selects_path(command->matching, entry, &selected);
    if (unpacker->abandoned)
        return false;
    if (!selected)
        return command->mode == MODE_LIST ||
               hard_links_take(&unpacker->links, reader, entry, false);

    entry = browser_select(browser, need_of(command));
    if (!entry) {
        unpacker->stops_early = false; /* the pattern counts as matched, but has had no member */
        return true;
    }
    return browser->listed ? inspect_member(unpacker, reader, entry)
                           : take_member(unpacker, reader, entry);
}

bool unpack_archive(struct unpacker *unpacker, struct browser *browser)
{
    struct archive_entry *entry;
    while (unpacker_wants_more(unpacker) && (entry = browser_next(browser))) {
        unpacker->links.uses_index = browser->uses_index;
        unpacker->failed |= !(browser->listed ? take_listed(unpacker, browser, entry)
                                              : take_member(unpacker, &browser->reader, entry));
    }
    unpacker->links.uses_index = browser->uses_index;
    return !browser->reader.at_end || matching_all_found(unpacker->command->matching);
}
