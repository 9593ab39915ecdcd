/* Resuming a stream after damage. */
#ifndef HFR_STREAM_SALVAGE_H
#define HFR_STREAM_SALVAGE_H

#include "stream/scanner.h"

/* Clears the scanner's failure, and moves it to the next valid header or to the end. Returns the
 * original bytes lost, or HUFAR_SIZE_UNKNOWN. */
uint64_t hfr_salvage(struct hfr_scanner *scanner);

#endif
