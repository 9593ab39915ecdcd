/* Drawings of a tree. */
#ifndef HUFTAB_EXPLAIN_DRAW_H
#define HUFTAB_EXPLAIN_DRAW_H

#include <stdio.h>

#include "cli/huftab/explain/tree.h"

typedef void draw_fn(FILE *out, const struct tree *tree);

draw_fn draw_text, draw_dot, draw_mermaid, draw_svg;

/* A tree too wide to be read with its root at the top has it at the left. */
static inline bool draws_sideways(const struct tree *tree)
{
    return tree->alphabet->size > 16;
}

#endif
