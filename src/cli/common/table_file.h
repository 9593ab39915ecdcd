/* Loading a table from a file, a pipe or a device. */
#ifndef CLI_TABLE_FILE_H
#define CLI_TABLE_FILE_H

#include <hufar.h>

/* The caller frees the table. Returns NULL after a message. */
hufar_table *cli_load_table_file(const char *path);

#endif
