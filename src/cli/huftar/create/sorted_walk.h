/* --sort=name. libarchive takes a directory's files in the order of the file system, so here it
 * examines one file at a time, and the directories are read by us. */
#ifndef HUFTAR_CREATE_SORTED_WALK_H
#define HUFTAR_CREATE_SORTED_WALK_H

#include "cli/huftar/create/walk.h"

/* Like walk_path(), but depth first, and within a directory in the order of the names' bytes. */
bool sorted_walk_path(struct walk *walk, const char *path, walk_visit_fn *visit, void *context);

#endif
