#include "cli/huftar/extract/unpack.h"

#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/common/edit_entry.h"
#include "cli/huftar/common/matching.h"
#include "cli/huftar/common/paths.h"

bool unpacker_open(struct unpacker *unpacker, const struct command *command,
                   const struct input *input)
{
    *unpacker = (struct unpacker){.command = command};
    unpacker->stops_early =
        command->first_match_only && archive_match_path_unmatched_inclusions(command->matching) > 0;
    cli_sink_init(&unpacker->standard_output, STDOUT_FILENO);
    if (command->mode == MODE_LIST)
        listing_init(&unpacker->listing, command->to_stdout ? stderr : stdout, "",
                     command->verbosity > 0);
    else
        listing_init(&unpacker->listing, stderr, command->mode == MODE_EXTRACT ? "x " : "",
                     command->verbosity > 1);

    for (size_t i = 0; i < command->operand_count; i++) {
        const struct operand *operand = &command->operands[i];
        if (operand->kind == OPERAND_DIRECTORY && !path_enter_directory(operand->text))
            return false;
    }
    return command->mode != MODE_EXTRACT || command->to_stdout ||
           restorer_open(&unpacker->restorer, command->extract_flags, &input->source.status);
}

bool unpacker_close(struct unpacker *unpacker)
{
    return restorer_close(&unpacker->restorer) && !unpacker->failed;
}

bool unpacker_wants_more(const struct unpacker *unpacker)
{
    if (unpacker->standard_output.error != 0 || ferror(stdout))
        return false;
    return !unpacker->stops_early ||
           archive_match_path_unmatched_inclusions(unpacker->command->matching) > 0;
}

static bool print_piece(void *context, const void *data, size_t size, int64_t offset)
{
    (void)offset;
    const int error = cli_sink_write(context, data, size);
    return error == 0 || cli_system_error(error, "standard output: cannot write");
}

static bool unpack_member(struct unpacker *unpacker, struct reader *reader,
                          struct archive_entry *entry)
{
    const struct command *command = unpacker->command;
    const bool makes_files = command->mode == MODE_EXTRACT && !command->to_stdout;
    if (makes_files && !reader_claim_name(reader, entry))
        return false;
    edit_entry_owner(command, entry, NULL);
    if (command->mode == MODE_EXTRACT && !edit_entry_names(command, entry))
        return true;
    if (command->mode == MODE_LIST || command->verbosity > 0)
        listing_print(&unpacker->listing, entry);

    if (command->mode != MODE_EXTRACT)
        return !(command->verify || command->salvage) ||
               reader_copy(reader, archive_entry_pathname(entry), NULL, NULL);
    if (command->to_stdout)
        return reader_copy_dense(reader, entry, print_piece, &unpacker->standard_output);
    return restorer_restore(&unpacker->restorer, reader, entry);
}

void unpacker_take(struct unpacker *unpacker, struct reader *reader, struct archive_entry *entry)
{
    const int excluded = archive_match_excluded(unpacker->command->matching, entry);
    if (excluded < 0)
        cli_memory_error();
    if (excluded < 0 || (!excluded && !unpack_member(unpacker, reader, entry)))
        unpacker->failed = true;
}

bool unpack_archive(struct unpacker *unpacker, struct reader *reader)
{
    struct archive_entry *entry;
    while (unpacker_wants_more(unpacker) && (entry = reader_next(reader)))
        unpacker_take(unpacker, reader, entry);
    return !reader->at_end || matching_all_found(unpacker->command->matching);
}
