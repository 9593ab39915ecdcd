/* The library and the reference decoder, side by side. */
#ifndef TESTS_BOTH_H
#define TESTS_BOTH_H

#include "reference/reference.h"
#include "support/streams.h"

/* What each made of one input. */
struct verdict {
    hufar_status status; /* the library's */
    char message[400];   /* likewise */
    const char *rule;    /* that the reference found broken, or NULL */
};

/* One table file, as each loaded it. Both are NULL for no table. */
struct tables {
    hufar_table *library;
    struct table *reference;
};

/* These two fail the test, and print `name`, unless both accept or both refuse, and both give
 * the same result. The caller frees that. */
struct verdict load_with_both(const char *name, struct bytes file, struct tables *tables);
struct verdict decode_with_both(const char *name, struct bytes file, struct tables at_hand,
                                struct bytes *original);
/* Takes over a table of the library's. */
struct tables with_reference(hufar_table *table);
void free_tables(struct tables tables);

/* That the census has each mode, choice, kind of offset and form of differences, and these. */
void assert_all_of_format_2_occurred(unsigned features);

bool same_bytes(struct bytes a, struct bytes b);

#endif
