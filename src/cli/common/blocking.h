/* Standard output and error that a parent left non-blocking. stdio cannot wait on them: when the
 * pipe is full it drops the text. These functions print nothing. */
#ifndef CLI_BLOCKING_H
#define CLI_BLOCKING_H

void cli_make_output_blocking(void);
/* Undoes whatever of that the parent could see. Call it once stdout is flushed. */
void cli_restore_output_flags(void);

#endif
