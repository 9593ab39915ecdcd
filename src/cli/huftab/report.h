/* Versions of tables, as the commands print them. */
#ifndef HUFTAB_REPORT_H
#define HUFTAB_REPORT_H

#include <inttypes.h>

#include "cli/huftab/json.h"
#include "cli/huftab/request.h"

struct id_text {
    char text[sizeof "0123456789abcdef"];
};

/* Pass id_text(id).text straight to a function. */
struct id_text id_text(uint64_t id);

/* Bits a byte, as a percentage of the original size. */
static inline double percent_of_original(double bits)
{
    return bits / 8 * 100;
}

/* The fields of an object that is open. */
void json_entry_fields(struct json *json, const hufar_entry *entry);
/* An array of the entries of a list: all, or those that a name stands for now. */
void json_entries(struct json *json, const char *key, const hufar_entry *list, bool all);
/* The same as rows under a heading. */
void print_entries(const hufar_entry *list, bool all);

/* Prints a table that was just stored under `name`, which may be NULL. */
bool report_stored(const struct request *request, const char *name, const hufar_table *table);

#endif
