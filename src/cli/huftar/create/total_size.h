/* How much data -c will read, for the time left on the progress line. */
#ifndef HUFTAR_CREATE_TOTAL_SIZE_H
#define HUFTAR_CREATE_TOTAL_SIZE_H

#include "cli/huftar/command.h"

/* *size is 0 where no line will be shown, or the answer cannot be had in a moment. */
bool total_size_estimate(const struct command *command, uint64_t *size);

#endif
