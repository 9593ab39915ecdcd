/* Writing runs of zeros as holes, so that a sparse file comes back sparse. These functions print
 * nothing. They return 0 or an errno value, which also stays in the sink. */
#ifndef HUF_SPARSE_H
#define HUF_SPARSE_H

#include "cli/common/io.h"

/* Whether seeking over zeros would leave zeros: the sink is a regular file with nothing after the
 * write position, and is not in append mode, where seeks are ignored. */
bool can_have_holes(const struct cli_sink *sink);

int write_sparse(struct cli_sink *sink, const void *data, size_t size);
/* Call after the last write: a seek alone does not make the file longer. */
int finish_sparse(struct cli_sink *sink);

#endif
