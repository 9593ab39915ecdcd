/* Walks of the tree: from text to bits, and from bits to text. */
#ifndef HUFTAB_EXPLAIN_WALK_H
#define HUFTAB_EXPLAIN_WALK_H

#include "cli/huftab/explain/tree.h"

struct walk {
    size_t *leaves; /* the nodes reached, in order; NULL for a walk not taken */
    size_t length;
    struct name text; /* their names, with a space between words */
    char *bits;       /* their code words */
};

/* Each fills a walk of all zeros, or returns false after a message. Free it in any case. */

/* Takes the longest symbol after which the rest can be read too. In an alphabet of words, spaces
 * and commas may stand between them. */
bool walk_encode(struct walk *walk, const struct tree *tree, const char *text);
/* Spaces, commas and underscores may stand between the bits. */
bool walk_decode(struct walk *walk, const struct tree *tree, const char *bits);
void walk_free(struct walk *walk);

#endif
