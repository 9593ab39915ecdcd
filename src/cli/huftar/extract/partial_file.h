/* The file that is being extracted, which is removed if a signal ends the program. */
#ifndef HUFTAR_EXTRACT_PARTIAL_FILE_H
#define HUFTAR_EXTRACT_PARTIAL_FILE_H

/* Call once, before the others. */
void partial_file_catch_signals(void);
/* `path` must last until the next call. NULL when no file is partial. */
void partial_file_set(const char *path);
/* Removes a file. Safe in a signal handler. */
void partial_file_remove(const char *path);

#endif
