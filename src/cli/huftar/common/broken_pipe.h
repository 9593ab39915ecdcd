/* Going on when the reader of standard error leaves, as in "huftar -xv 2>&1 | head". */
#ifndef HUFTAR_COMMON_BROKEN_PIPE_H
#define HUFTAR_COMMON_BROKEN_PIPE_H

#include <stdbool.h>

/* Call once, at the start. SIGPIPE from any other pipe still ends the program quietly, as does that
 * from standard output if `uses_stdout`, even when it is the same pipe. */
void broken_pipe_spare_stderr(bool uses_stdout);

#endif
