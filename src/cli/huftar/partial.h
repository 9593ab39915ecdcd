/* The file that is being extracted, which must not outlast a failure or a signal. */
#ifndef HUFTAR_PARTIAL_H
#define HUFTAR_PARTIAL_H

/* Call once, before the others. */
void partial_catch_signals(void);
/* `path` must last until the next call. NULL when no file is partial. */
void partial_set(const char *path);
/* Removes a file. Safe in a signal handler. */
void partial_remove(const char *path);

#endif
