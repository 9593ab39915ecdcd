/* A table is trained on plain files, and then mostly used on tars of them. So every table with
 * phrases also gets those that tar's headers and padding are made of. */
#ifndef HFR_TABLE_TAR_PHRASES_H
#define HFR_TABLE_TAR_PHRASES_H

#include "table/vocabulary.h"

/* Adds the phrases, and gives the vocabulary a code that suits the texts and keeps about 2% of its
 * room for tar. */
hufar_status hfr_add_tar_phrases(struct hfr_vocabulary *vocabulary, const struct hfr_texts *texts);

#endif
