/* Turns the filter's settings into codec options, and keeps the catalog and the table that they
 * name, so that a run of small archives loads them once. */
#ifndef HFR_FILTER_TABLES_H
#define HFR_FILTER_TABLES_H

#include "filter/settings.h"

#include <hufar_catalog.h>

struct hfr_tables {
    hufar_catalog *catalog;
    hufar_table *table;
};

/* No encoder or decoder made from these tables' options may be left. */
void hfr_tables_release(struct hfr_tables *tables);

/* NULL on failure. The caller frees the result. */
hufar_options *hfr_tables_options(struct hfr_tables *tables, const struct hfr_settings *settings,
                                  bool for_writing, struct hfr_failure *failure);

#endif
