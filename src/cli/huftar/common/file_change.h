/* Noticing that a file has changed while it was being read. */
#ifndef HUFTAR_COMMON_FILE_CHANGE_H
#define HUFTAR_COMMON_FILE_CHANGE_H

#include <stdbool.h>
#include <sys/stat.h>

enum file_change {
    FILE_UNCHANGED,
    FILE_TOUCHED, /* only its ctime differs: chmod does that, and so does a write that hides itself
                   */
    FILE_GREW,
    FILE_SHRANK,
    FILE_REWRITTEN
};

/* Compares an open regular file with its state `before`. */
enum file_change file_change_since(int fd, const struct stat *before);
/* Tells the user. Returns false if what was read cannot be trusted. */
bool file_change_report(enum file_change change, const char *name);

#endif
