/* The progress line on standard error. There is one, and messages clear it as they need. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

enum cli_progress_mode {
    CLI_PROGRESS_AUTO,   /* the default: on a terminal, once the work has taken a second */
    CLI_PROGRESS_ALWAYS, /* --progress: anywhere, from the start, and the last state stays */
    CLI_PROGRESS_NEVER   /* --no-progress */
};

void cli_progress_set_mode(enum cli_progress_mode mode);
/* Whether a line could be shown at all: if not, there is no need to work out a total. */
bool cli_progress_is_wanted(void);

/* Begins a piece of work of `total` bytes, or 0 if that is not known; the line then has no share
 * and no time left. */
void cli_progress_begin(const char *label, uint64_t total);
/* Goes on to the next file of the same work. Updates count from 0 again. */
void cli_progress_next_part(const char *label);
/* `done` bytes are complete. Cheap enough to call on every read. */
void cli_progress_update(uint64_t done);
/* The same for work that is counted in steps, as a hufar_progress_fn. The context is not used. */
void cli_progress_steps(void *context, uint64_t done, uint64_t total);
/* Call before printing to standard output. A later update draws the line again. */
void cli_progress_clear(void);
/* Harmless if no work has begun. */
void cli_progress_end(void);

#endif
