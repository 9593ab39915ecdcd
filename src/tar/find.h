/* Finds the member of a tar that holds what extraction would leave under a name. */
#ifndef HFR_TAR_FIND_H
#define HFR_TAR_FIND_H

#include "tar/index_reader.h"
#include "tar/walker.h"

/* Looks for the last member with the name, and from a hard link goes on to its target. A leading
 * "./" and a trailing "/" make no difference. Uses `index`, from a file of `file_size` bytes,
 * unless it is NULL or proves wrong, and otherwise reads every header.
 *
 * Gives HFR_TAR_MEMBER and the *position of its first header, HFR_TAR_END if there is none, or
 * the step that failed. */
enum hfr_tar_step hfr_tar_find(uint64_t *position, const char *name, struct hfr_index_reader *index,
                               uint64_t file_size, hfr_tar_lend_fn *lend, void *context);

#endif
