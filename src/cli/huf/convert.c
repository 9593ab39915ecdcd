#include "cli/huf/convert.h"

#include <stdlib.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/common/output.h"
#include "cli/common/text.h"
#include "cli/huf/list.h"
#include "cli/huf/names.h"
#include "cli/huf/salvage.h"
#include "cli/huf/sparse.h"

/* Whether the output is none of the files that we read. A NULL path is standard output. */
static bool check_distinct(const struct coder *coder, const struct input *input, const char *path)
{
    const char *name = path ? path : "standard output";
    struct stat target;

    if ((path ? stat(path, &target) : fstat(STDOUT_FILENO, &target)) != 0)
        return true;
    if (S_ISCHR(target.st_mode) || S_ISSOCK(target.st_mode))
        return true; /* the two directions of these are independent */
    if (cli_same_file(&target, &input->source.status))
        return cli_error("%s: is the same file as the output, %s", input->name, name);
    return cli_protect_tables(path, coder->codec.catalog, coder->settings->codec.table_file);
}

static enum outcome transform(const struct coder *coder, struct input *input,
                              struct destination *to, bool copies_foreign)
{
    if (coder->settings->salvage)
        return salvage_input(coder, input, to);
    if (coder->encoder)
        return compress_input(coder, input, to);
    const bool complete =
        copies_foreign ? decompress_or_copy(coder, input, to) : decompress_input(coder, input, to);
    return complete ? OUTCOME_COMPLETE : OUTCOME_FAILED;
}

static void report_sizes(const struct coder *coder, const struct input *input,
                         const struct destination *to)
{
    const uint64_t in = input->source.position;
    cli_note("%s: %s -> %s, %.1f%% saved, %s", input->name, cli_format_size(in).text,
             cli_format_size(to->size).text,
             coder->encoder ? percent_saved(to->size, in) : percent_saved(in, to->size), to->name);
}

static bool is_regular_file(const struct input *input)
{
    return input->path && S_ISREG(input->source.status.st_mode);
}

/* The type of the name itself, which may be a link; 0 if it is gone. */
static mode_t type_of_name(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 ? status.st_mode & S_IFMT : 0;
}

/* --rm removes the input only if the output is a file that we made and synced. */
static bool dispose_of_input(const struct settings *settings, const struct input *input,
                             const struct cli_output *output)
{
    if (!settings->remove_input || !input->path)
        return true;
    if (settings->salvage)
        cli_warning("%s: kept, as --salvage never removes its input", input->name);
    else if (output->in_place)
        cli_warning("%s: kept, as the output is not a file of its own", input->name);
    else if (!is_regular_file(input) || type_of_name(input->path) == S_IFLNK)
        cli_warning("%s: kept, as it is not a regular file", input->name);
    else
        return remove_input(input);
    return true;
}

static bool open_output(struct cli_output *output, const struct settings *settings,
                        const struct input *input, const char *path)
{
    const bool syncs = settings->synchronous || (settings->remove_input && path);
    const unsigned flags =
        (settings->force ? CLI_OUTPUT_REPLACE : 0U) | (syncs ? CLI_OUTPUT_SYNC : 0U);
    if (!cli_output_open(output, path, flags,
                         is_regular_file(input) ? &input->source.status : NULL))
        return false;
    output->model_path = input->path;
    if (!output->in_place || !isatty(output->fd))
        return true;

    if (settings->action == ACTION_COMPRESS && !settings->force) {
        cli_output_abandon(output);
        return cli_error("will not write compressed data to a terminal; use -f to force it, or "
                         "--help for help");
    }
    if (settings->progress == CLI_PROGRESS_AUTO)
        cli_progress_end(); /* it would be drawn into the text */
    return true;
}

/* A NULL path is standard output. */
static enum cli_visit_result convert_to(const struct coder *coder, struct input *input,
                                        const char *path)
{
    const struct settings *settings = coder->settings;
    const enum cli_visit_result output_failure = path ? CLI_VISIT_FAILED : CLI_VISIT_STOP;
    struct cli_output output;
    struct cli_sink sink;

    if (!check_distinct(coder, input, path))
        return CLI_VISIT_FAILED;
    if (!open_output(&output, settings, input, path))
        return output_failure;
    cli_sink_init(&sink, output.fd);

    struct destination to = {.sink = &sink, .name = output.name};
    to.sparse = coder->decoder && !settings->no_sparse && can_have_holes(&sink);
    const enum outcome outcome = transform(coder, input, &to, settings->force && !path);
    if (!finish_delivery(&to) || outcome == OUTCOME_FAILED) {
        cli_output_abandon(&output);
        return sink.error != 0 ? output_failure : CLI_VISIT_FAILED;
    }
    if (!cli_output_commit(&output))
        return output_failure;
    if (outcome == OUTCOME_PARTIAL)
        return CLI_VISIT_FAILED;
    if (settings->verbosity == VERBOSITY_VERBOSE)
        report_sizes(coder, input, &to);
    return dispose_of_input(settings, input, &output) ? CLI_VISIT_OK : CLI_VISIT_FAILED;
}

/* Whether the output may be named after the input: not for a device, nor for a link to a pipe such
 * as /dev/stdin. */
static bool can_have_neighbour(const struct input *input)
{
    return is_regular_file(input) || type_of_name(input->path) == S_IFIFO;
}

enum cli_visit_result convert_input(const struct coder *coder, struct input *input)
{
    const struct settings *settings = coder->settings;

    if (settings->output || settings->to_stdout || !input->path)
        return convert_to(coder, input, settings->output);
    if (!can_have_neighbour(input)) {
        cli_error("%s: is not a regular file; use -c or -o to say where the output goes",
                  input->name);
        return CLI_VISIT_FAILED;
    }
    if (coder->encoder && has_suffix(input->path, settings->suffix) && !settings->force) {
        cli_warning("%s: already ends in %s; left as it is", input->name, settings->suffix);
        return CLI_VISIT_OK;
    }

    char *path = coder->encoder ? add_suffix(input->path, settings->suffix)
                                : remove_suffix(input->path, settings->suffix);
    const enum cli_visit_result result = path ? convert_to(coder, input, path) : CLI_VISIT_FAILED;
    free(path);
    return result;
}

bool test_input(const struct coder *coder, struct input *input)
{
    struct destination nowhere = {.name = "OK"};
    if (transform(coder, input, &nowhere, false) != OUTCOME_COMPLETE)
        return false;
    if (coder->settings->verbosity == VERBOSITY_VERBOSE)
        report_sizes(coder, input, &nowhere);
    return true;
}
