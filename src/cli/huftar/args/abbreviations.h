/* Keeps an abbreviated long option working when a new option begins with the same letters. */
#ifndef HUFTAR_ARGS_ABBREVIATIONS_H
#define HUFTAR_ARGS_ABBREVIATIONS_H

#include <stddef.h>

/* The full name of the one option of release 1.0 that the `length` bytes of `name` abbreviate, or
 * else NULL, and getopt_long() decides. */
const char *abbreviation_expand(const char *name, size_t length);

#endif
