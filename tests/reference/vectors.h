/* Reads the files that tests/vectors/README.md describes. */
#ifndef TESTS_VECTORS_H
#define TESTS_VECTORS_H

#include "reference/both.h"

enum vector_kind { VECTOR_STREAM, VECTOR_TABLE, VECTOR_PART };

struct vector {
    enum vector_kind kind;
    const char *name;
    struct bytes file;
    const struct vector *uses;
    struct bytes gives;
    unsigned phrases;
    hufar_status status;
    const char *message;  /* NULL for a good vector */
    const char *rule;     /* likewise */
    const char *appendix; /* the verdict on it, or NULL if none is stated */
    const char *appendix_rule;
    struct bytes lists;
    const struct vector *next;
};

/* The first of all the vectors, which last as long as the program. */
const struct vector *all_vectors(void);
const struct vector *vector_named(const char *name);
/* The table that a vector uses, if any. */
struct tables tables_for(const struct vector *vector);

#endif
