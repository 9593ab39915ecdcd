/* The inside of hufar_catalog. It holds no connection: each transaction opens its own. */
#ifndef HFR_CATALOG_CATALOG_H
#define HFR_CATALOG_CATALOG_H

#include "catalog/cache.h"
#include "catalog/transaction.h"

#include <hufar_catalog.h>

struct hufar_catalog {
    char *path;
    struct hfr_table_cache cache;
    struct hfr_error error; /* of the public calls; encoders and decoders bring their own */
};

/* Begins the transaction of a public call, whose failure hufar_catalog_error() will tell. */
struct hfr_transaction hfr_catalog_begin(hufar_catalog *catalog, enum hfr_access access);

#endif
