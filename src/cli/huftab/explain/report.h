/* What "huftab explain" prints on standard output. */
#ifndef HUFTAB_EXPLAIN_REPORT_H
#define HUFTAB_EXPLAIN_REPORT_H

#include "cli/huftab/explain/draw.h"
#include "cli/huftab/explain/walk.h"

struct report {
    struct tree tree;
    struct walk encoded, decoded;
    draw_fn *draw; /* or NULL */
    bool steps;
    bool from_table;
};

void report_print(const struct report *report);
/* False after a message, with nothing printed. */
bool report_print_json(const struct report *report);

#endif
