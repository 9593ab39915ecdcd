/* All that the filter learns from the wording of libarchive's messages. libarchive has no call that
 * returns an archive's state, but names it when it rejects a call made in the wrong one. If the
 * wording changes these all return false, and tests/filter/error_text_test.c fails. */
#ifndef HFR_FILTER_ERROR_TEXT_H
#define HFR_FILTER_ERROR_TEXT_H

#include <archive.h>
#include <stdbool.h>

/* Whether the archive's error is such a rejection, made... */

/* ...in any state. */
bool hfr_error_says_wrong_state(struct archive *archive);
/* ...after the last entry. */
bool hfr_error_says_at_end(struct archive *archive);
/* ...before an entry or inside one. */
bool hfr_error_says_before_end(struct archive *archive);

#endif
