/* -C takes effect only when a relative name needs it, so one that nothing uses cannot fail. */
#ifndef HUFTAR_COMMON_PENDING_DIRECTORY_H
#define HUFTAR_COMMON_PENDING_DIRECTORY_H

#include <stdbool.h>

/* All zeros means that no change is pending. */
struct pending_directory {
    char *path;
};

/* A relative path continues the pending one, and an absolute path replaces it. */
bool pending_directory_add(struct pending_directory *pending, const char *path);
/* Makes the change, if there is one. */
bool pending_directory_enter(struct pending_directory *pending);
void pending_directory_clear(struct pending_directory *pending);

#endif
