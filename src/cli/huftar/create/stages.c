#include "cli/huftar/create/stages.h"

#include <string.h>

#include "cli/common/message.h"
#include "cli/common/signals.h"
#include "cli/huftar/args/module_options.h"
#include "cli/huftar/common/archive_error.h"
#include "cli/huftar/common/prompt.h"

static void apply_codec_without_huffman(struct archive *archive,
                                        const struct cli_codec_settings *codec)
{
    const char level[] = {(char)('0' + codec->level), '\0'};
    if (codec->level != 0 &&
        archive_write_set_option(archive, NULL, "compression-level", level) != ARCHIVE_OK)
        cli_warning("-%s has no effect on this kind of archive", level);
    if (codec->table || codec->table_file || codec->stride)
        cli_warning("a table or stride has no effect on this kind of archive without --huffman");
}

/* `name` may be NULL. */
static bool add_filter(struct archive *archive, const char *name)
{
    const int added = name ? archive_write_add_filter_by_name(archive, name) : ARCHIVE_OK;
    if (added == ARCHIVE_WARN) /* libarchive will run an external program */
        cli_survive_broken_pipes();
    return added >= ARCHIVE_WARN || report_archive_error(archive, name);
}

static bool set_passphrase(struct archive *archive, const struct command *command)
{
    const char *options = command->libarchive_options;
    if (command->passphrase && !(options && strstr(options, "encryption")))
        cli_warning("--passphrase encrypts nothing without --options zip:encryption");
    const int status =
        command->passphrase
            ? archive_write_set_passphrase(archive, command->passphrase)
            : archive_write_set_passphrase_callback(archive, NULL, prompt_passphrase);
    return status == ARCHIVE_OK || report_archive_error(archive, "--passphrase");
}

bool stages_add(struct archive *archive, const struct command *command, struct format_choice choice)
{
    if (archive_write_set_format_by_name(archive, choice.format) != ARCHIVE_OK)
        return report_archive_error(archive, "--format");
    if (!add_filter(archive, choice.filter))
        return false;
    if (command->program &&
        archive_write_add_filter_program(archive, command->program) != ARCHIVE_OK)
        return report_archive_error(archive, command->program);
    if (!add_filter(archive, choice.encoding) || !set_passphrase(archive, command))
        return false;

    if (choice.contradicts_name)
        cli_warning("%s: will be plain %s despite its name; --huffman puts Huffman on top",
                    command->archive, choice.filter ? choice.filter : archive_format_name(archive));
    /* gzip's header would hold the time of the run. The user's options come later, and win. */
    if (choice.filter && strcmp(choice.filter, "gzip") == 0)
        archive_write_set_filter_option(archive, "gzip", "timestamp", NULL);
    if (archive_write_set_options(archive, command->default_options) != ARCHIVE_OK)
        return report_archive_error(archive, "TAR_WRITER_OPTIONS");
    module_options_share(command, archive);
    if (!choice.huffman)
        apply_codec_without_huffman(archive, &command->codec);
    return archive_write_set_options(archive, command->libarchive_options) == ARCHIVE_OK ||
           report_archive_error(archive, "--options");
}
