/* huftab train and huftab add. Nothing is stored unless all the input was read. */
#include <limits.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/common/progress.h"
#include "cli/huftab/commands.h"
#include "cli/huftab/report.h"
#include "cli/huftab/scan.h"

/* Makes a table from the trainer and stores it. Returns false after a message. */
typedef bool build_fn(const struct request *request, const hufar_trainer *trainer,
                      hufar_table **table);

static bool trainer_ok(hufar_status status)
{
    return status == HUFAR_OK || cli_error("cannot train: %s", hufar_status_string(status));
}

static bool feed_trainer(void *trainer, const void *data, size_t size)
{
    return trainer_ok(hufar_trainer_add(trainer, data, size));
}

static bool scan_and_build(const struct request *request, build_fn *build)
{
    hufar_trainer *trainer = hufar_trainer_new();
    if (!trainer)
        return cli_memory_error();
    hufar_trainer_set_phrases(trainer, !has_option(request, OPTION_BYTES_ONLY));
    hufar_trainer_set_progress(trainer, cli_progress_steps, NULL);

    hufar_table *table = NULL;
    bool ok = scan_paths(request, request->operands + 1, feed_trainer, trainer);
    if (ok) {
        if (!has_option(request, OPTION_BYTES_ONLY))
            cli_progress_begin("learning phrases", 0);
        ok = build(request, trainer, &table);
        cli_progress_end();
    }
    ok = ok && report_stored(request, request->operands[0], table);
    hufar_table_free(table);
    hufar_trainer_free(trainer);
    return ok;
}

static bool build_afresh(const struct request *request, const hufar_trainer *trainer,
                         hufar_table **table)
{
    return trainer_ok(hufar_trainer_build(trainer, NULL, table)) &&
           catalog_ok(request, hufar_catalog_store(request->catalog, request->operands[0], *table));
}

static bool build_on_newest(const struct request *request, const hufar_trainer *trainer,
                            hufar_table **table)
{
    return catalog_ok(request,
                      hufar_catalog_add(request->catalog, request->operands[0], trainer, table));
}

static bool name_is_allowed(const struct request *request)
{
    return catalog_ok(request, hufar_catalog_check_name(request->catalog, request->operands[0]));
}

/* Listing also takes the start of an identity, which cannot be added to. */
static bool name_is_known(const struct request *request)
{
    const char *name = request->operands[0];
    hufar_entry *list = NULL;
    bool ok = catalog_ok(request, hufar_catalog_list(request->catalog, name, &list));
    if (list && strcmp(hufar_entry_name(list), name) != 0)
        ok = cli_error("%s is an identity, where a name is needed", name);
    hufar_entry_free(list);
    return ok;
}

static int run_train(const struct request *request)
{
    return cli_exit_status(name_is_allowed(request) && scan_and_build(request, build_afresh));
}

static int run_add(const struct request *request)
{
    return cli_exit_status(name_is_allowed(request) && name_is_known(request) &&
                           scan_and_build(request, build_on_newest));
}

#define TRAINING_OPTIONS                                                                           \
    (OPTION_ARCHIVES | OPTION_BYTES_ONLY | OPTION_JSON | OPTION_PROGRESS | OPTION_NO_PROGRESS)
#define TRAINING_HELP                                                                              \
    "A PATH is a file, a directory, or - for standard input.\n"                                    \
    "\n"                                                                                           \
    "  --archives     read the members of archives and compressed files\n"                         \
    "  --bytes-only   learn no phrases: faster to use, but larger output\n"                        \
    "  --json         report as JSON\n"                                                            \
    "  --progress, --no-progress\n"                                                                \
    "                 always, or never, show the progress line\n"

const struct command train_command = {
    .word = "train",
    .run = run_train,
    .options = TRAINING_OPTIONS,
    .operands_min = 2,
    .operands_max = INT_MAX,
    .usage = "train [OPTION]... NAME PATH...",
    .help = "Learn a table from this data alone, as the newest version of NAME.\n" TRAINING_HELP,
};

const struct command add_command = {
    .word = "add",
    .run = run_add,
    .options = TRAINING_OPTIONS,
    .operands_min = 2,
    .operands_max = INT_MAX,
    .usage = "add [OPTION]... NAME PATH...",
    .help = "Make a new version of NAME from all it has seen and this data.\n" TRAINING_HELP,
};
