/* Loading a table from a file, a pipe or a device. */
#ifndef HFR_SETTINGS_TABLE_FILE_H
#define HFR_SETTINGS_TABLE_FILE_H

#include "base/error.h"

/* The caller frees the table. NULL on failure; if reading failed, *cause_number is its errno. */
hufar_table *hfr_load_table_file(const char *path, int *cause_number, struct hfr_error *error);

#endif
