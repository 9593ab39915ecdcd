/* huftar: an archiver in the manner of bsdtar, with hufar's Huffman filter. */
#include <signal.h>
#include <stdio.h>

#include "cli/common/message.h"
#include "cli/common/program.h"
#include "cli/common/signals.h"
#include "cli/huftar/args/parse.h"
#include "cli/huftar/common/broken_pipe.h"
#include "cli/huftar/common/charset.h"
#include "cli/huftar/common/matching.h"
#include "cli/huftar/create/create.h"
#include "cli/huftar/extract/unpack.h"
#include "cli/huftar/read/checksums.h"
#include "cli/huftar/salvage/probe.h"
#include "cli/huftar/salvage/salvage.h"

static const char help[] =
    "Usage: huftar -c|-r|-u [OPTION...] [-f ARCHIVE] [FILE | -C DIR | @ARCHIVE]...\n"
    "       huftar -t|-x|--verify [OPTION...] [-f ARCHIVE] [PATTERN...]\n"
    "Create, append to, update, list, extract or check archives, as bsdtar does, with\n"
    "fast Huffman compression. Reading detects every format and compression.\n"
    "\n"
    "  -f FILE    the archive (default: -)    -v         name each member\n"
    "  -C DIR     change to DIR               -T FILE    take names from FILE\n"
    "  -p         restore all permissions     -k         keep existing files\n"
    "  -O         extract to standard output  -P         allow /, .. and symlinks\n"
    "  --exclude PATTERN   --strip-components N   --format pax|ustar|cpio|zip|...\n"
    "  -s /OLD/NEW/   --sort name   --mtime DATE   --owner NAME:ID   --mode MODE\n"
    "  -z -j -J --zstd --lz4   another compression; so does a name like a.tar.gz\n"
    "  --huffman               Huffman in any case, on top of the other\n"
    "  --no-huffman            no Huffman: a plain tar, even to a pipe\n"
    "  --huffman-only          no matches: fastest, and hufar 1.0 can read it\n"
    "  --no-index              neither write nor use an index of the members\n"
    "  -1 ... -9               --fast to --best (default: -3)\n"
    "  --threads N             threads to use (default: all cores)\n"
    "  --table NAME|ID|auto    use a table trained by huftab; also --table-file FILE\n"
    "  --embed-table           store the table in the archive\n"
    "  --salvage               go on after damage, and restore what is intact\n"
    "  --progress, --no-progress, --help, --version\n"
    "\n"
    "  huftar -cf data.tar.huf data          archive a directory\n"
    "  huftar -tvf data.tar.huf              list it\n"
    "  huftar -xf data.tar.huf -C /tmp       extract it elsewhere\n"
    "  huftar -cf new.tar.huf @old.tar.gz    convert an archive\n"
    "\n"
    "Exit status: 0 success, 1 failure, 2 wrong usage. All options: man huftar\n";

/* To extract everything, all blocks are read in any case. */
static enum index_use index_use_of(const struct command *command)
{
    if (command->verify)
        return INDEX_CHECKED;
    const bool selects = archive_match_path_unmatched_inclusions(command->matching) > 0;
    return !command->salvage && (command->mode == MODE_LIST || selects) ? INDEX_FOLLOWED
                                                                        : INDEX_IGNORED;
}

static bool read_ordinary(struct unpacker *unpacker, const struct input *input)
{
    const struct command *command = unpacker->command;
    struct browser browser;
    const struct reader *reader = &browser.reader;
    bool ok = browser_open(&browser, command, input, index_use_of(command));
    browser_show_progress(&browser);
    cli_progress_begin(input->name, input->source.size);
    ok = ok && unpack_archive(unpacker, &browser);
    if (reader->at_end && input->source.size > 0)
        cli_progress_update(input->source.size);
    const bool unchecked =
        command->verify && reader->at_end && !checksums_cover_data(reader, input);
    ok = browser_close(&browser) && ok;
    if (ok && unchecked)
        cli_warning("%s: no checksum is known to have been checked: the structure is valid, but "
                    "the data may not be",
                    input->name);
    return ok;
}

static bool read_archive(const struct command *command)
{
    struct input input;
    if (!matching_include_operands(command) || !input_open(&input, command->archive))
        return false;

    struct unpacker unpacker;
    bool needs_salvage = false;
    bool ok = unpacker_open(&unpacker, command, &input) &&
              (!command->salvage || probe_input(&input, &needs_salvage));
    bool needs_reader = ok && !needs_salvage;
    if (ok && needs_salvage)
        ok = salvage_archive(&unpacker, &input, &needs_reader);
    if (needs_reader)
        ok = read_ordinary(&unpacker, &input) && ok;
    ok = unpacker_close(&unpacker) && ok;
    return input_close(&input) && ok;
}

static bool uses_stdout(const struct command *command)
{
    if (command->mode == MODE_CREATE)
        return !command->archive;
    return command->mode == MODE_LIST || command->to_stdout;
}

static bool run(const struct command *command)
{
    switch (command->mode) {
    case MODE_HELP:
        fputs(help, stdout);
        return true;
    case MODE_VERSION:
        cli_print_version();
        puts(archive_version_details());
        return true;
    default:
        signal(SIGUSR1, SIG_IGN); /* scripts send it to bsdtar for a progress report */
        broken_pipe_spare_stderr(uses_stdout(command));
        if (command->program)
            cli_survive_broken_pipes();
        charset_start();
        cli_progress_set_mode(command->progress);
        archive_match_set_inclusion_recursion(command->matching, !command->no_recursion);
        return command->mode == MODE_CREATE ? create_archive(command) : read_archive(command);
    }
}

int main(int argc, char **argv)
{
    cli_start("huftar");
    struct command command;
    int status = parse_command_line(&command, argc, argv);
    if (status == CLI_EXIT_OK && !run(&command))
        status = CLI_EXIT_FAILURE;
    cli_progress_end();
    command_free(&command);
    return cli_finish(status);
}
