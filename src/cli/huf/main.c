/* huf, unhuf and hufcat: from the operands to the inputs they stand for. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/common/program.h"
#include "cli/huf/convert.h"
#include "cli/huf/help.h"
#include "cli/huf/list.h"
#include "cli/huf/names.h"

struct run {
    const struct settings *settings;
    struct coder coder;
    struct listing listing;
    uint64_t total_size;
    bool compressed_any;
    bool used_table;
    enum cli_visit_result worst;
};

static enum cli_visit_result convert(struct run *run, struct input *input)
{
    const enum cli_visit_result result = convert_input(&run->coder, input);
    if (run->coder.encoder && result == CLI_VISIT_OK) {
        run->compressed_any = true;
        run->used_table |= hufar_encoder_used_table(run->coder.encoder);
    }
    return result;
}

static enum cli_visit_result act_on(struct run *run, struct input *input)
{
    const struct settings *settings = run->settings;
    bool done;

    if (settings->action != ACTION_COMPRESS && !settings->force && isatty(input->source.fd))
        done = cli_error("will not read compressed data from a terminal; use -f to force it, or "
                         "--help for help");
    else if (settings->action == ACTION_LIST)
        done = list_input(&run->listing, &run->coder, input);
    else if (settings->action == ACTION_TEST)
        done = test_input(&run->coder, input);
    else
        return convert(run, input);
    return done ? CLI_VISIT_OK : CLI_VISIT_FAILED;
}

/* A NULL path is standard input. */
static enum cli_visit_result process_file(struct run *run, const char *path)
{
    struct input input;
    enum cli_visit_result result = CLI_VISIT_FAILED;

    if (open_input(&input, path)) {
        cli_progress_next_part(input.name);
        result = act_on(run, &input);
        close_input(&input);
    }
    if (result > run->worst)
        run->worst = result;
    return result;
}

/* In a directory, files that are already in the wanted form are silently skipped. */
static bool is_wanted(const struct settings *settings, const char *path)
{
    if (settings->action == ACTION_COMPRESS)
        return settings->to_stdout || !has_suffix(path, settings->suffix);
    return has_suffix(path, settings->suffix);
}

static enum cli_visit_result process_found(void *context, const char *path,
                                           const struct stat *status)
{
    struct run *run = context;
    (void)status;
    return is_wanted(run->settings, path) ? process_file(run, path) : CLI_VISIT_OK;
}

/* As with gzip, "unhuf data" finds data.huf. */
static bool process_missing(struct run *run, const char *operand)
{
    char *path = add_suffix(operand, run->settings->suffix);
    const bool done =
        path && process_file(run, access(path, F_OK) == 0 ? path : operand) == CLI_VISIT_OK;
    free(path);
    return done;
}

static bool process_operand(struct run *run, const char *operand)
{
    struct stat status;

    if (strcmp(operand, "-") == 0)
        return process_file(run, NULL) == CLI_VISIT_OK;
    if (stat(operand, &status) == 0) {
        if (S_ISDIR(status.st_mode) && run->settings->recursive)
            return cli_walk(operand, process_found, run);
    } else if (errno == ENOENT && run->settings->action != ACTION_COMPRESS && *operand != '\0') {
        return process_missing(run, operand);
    }
    return process_file(run, operand) == CLI_VISIT_OK;
}

static enum cli_visit_result add_size(void *context, const char *path, const struct stat *status)
{
    struct run *run = context;
    if (is_wanted(run->settings, path))
        run->total_size += (uint64_t)status->st_size;
    return CLI_VISIT_OK;
}

/* The bytes that there are to read, or 0 if some come from a pipe or a device. */
static uint64_t measure_work(struct run *run)
{
    for (int i = 0; i < run->settings->operand_count; i++) {
        const char *operand = run->settings->operands[i];
        struct stat status;
        if ((strcmp(operand, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(operand, &status)) !=
            0)
            continue;
        if (S_ISREG(status.st_mode))
            run->total_size += (uint64_t)status.st_size;
        else if (!S_ISDIR(status.st_mode))
            return 0;
        else if (run->settings->recursive)
            cli_walk_quietly(operand, add_size, run);
    }
    return run->total_size;
}

static bool process_operands(struct run *run)
{
    const struct settings *settings = run->settings;
    bool all_done = true;

    cli_progress_set_mode(settings->progress);
    if (cli_progress_is_wanted())
        cli_progress_begin("", measure_work(run));
    for (int i = 0; i < settings->operand_count && run->worst != CLI_VISIT_STOP; i++)
        if (!process_operand(run, settings->operands[i]))
            all_done = false;
    cli_progress_end();
    finish_listing(&run->listing, settings);
    if (run->compressed_any && !run->used_table)
        cli_codec_warn_table_unused(&settings->codec);
    return all_done;
}

static bool perform(const struct settings *settings)
{
    struct run run = {.settings = settings};

    cli_set_warnings(settings->verbosity != VERBOSITY_QUIET);
    const bool done = open_coder(&run.coder, settings) && process_operands(&run);
    close_coder(&run.coder);
    return done;
}

int main(int argc, char *argv[])
{
    struct settings settings;
    int status = CLI_EXIT_OK;

    cli_start(called_name(argv[0]));
    if (!parse_settings(&settings, argc, argv))
        status = CLI_EXIT_USAGE;
    else if (settings.action == ACTION_HELP)
        print_help();
    else if (settings.action == ACTION_VERSION)
        cli_print_version();
    else if (!perform(&settings))
        status = CLI_EXIT_FAILURE;
    return cli_finish(status);
}
