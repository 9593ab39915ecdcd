/* Where the catalog lives, and creating its file. */
#ifndef HFR_CATALOG_LOCATION_H
#define HFR_CATALOG_LOCATION_H

/* `path`, or for NULL the default, made absolute; "" if there is no home directory to hold the
 * default. The caller frees it. NULL when memory runs out. */
char *hfr_catalog_location(const char *path);

/* Creates an empty file and the directories above it, for their owner alone, unless they exist.
 * Returns 0 or an errno value. */
int hfr_create_private_file(const char *path);

#endif
