/* Gives the vector "index-full" any appendix, with valid checksums, so that a mutation gets past
 * them. The appendix comes from a *recipe*:
 *
 *     1 byte    odd if the rest is the appendix's data; even if it is the records of one page
 *     25 bytes  XORed into the locator: the first 21 before its check is computed
 *     1 byte    the size of the seek table
 *     the seek table, and then the rest */
#ifndef TESTS_FORGE_H
#define TESTS_FORGE_H

#include "reference/both.h"

enum { RECIPE_TABLE_AT = 1 + LOCATOR_SIZE + 1, RECIPE_MAX = 4096 };

/* The tar that every forged file decodes to. */
struct bytes forged_content(void);
/* The caller frees the results of these two. */
struct bytes true_recipe(bool as_data);
/* The recipe has RECIPE_TABLE_AT to RECIPE_MAX bytes. */
struct bytes forge_file(const uint8_t *recipe, size_t size);

#endif
