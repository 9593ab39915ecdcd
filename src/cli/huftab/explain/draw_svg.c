/* A tree as SVG. Each leaf has a lane of its own, and each inner node lies midway between its
 * children, so nothing can overlap. */
#include "cli/huftab/explain/draw.h"

#include <string.h>

/* In pixels, for a 14-pixel monospace font. */
enum { COLUMN = 9, LINE = 18, BASELINE = 5, PADDING = 6, GAP = 10, BRANCH = 36, MARGIN = 16 };

struct point {
    int x, y;
};

struct canvas {
    FILE *out;
    const struct tree *tree;
    bool sideways;
    struct point leaf, inner; /* the sizes of the boxes */
    int lane, level;          /* the distances across the tree and down it */
    int lanes_used;
};

static int larger(int a, int b)
{
    return a > b ? a : b;
}

static int weight_columns(const struct tree *tree, const struct node *node)
{
    return (int)strlen(alphabet_format(tree->alphabet, node->weight).text);
}

static void measure(struct canvas *canvas)
{
    const struct tree *const tree = canvas->tree;
    int leaf = 0;
    int inner = 0;
    for (const struct node *node = tree->nodes; node <= tree->root; node++) {
        const int weight = weight_columns(tree, node);
        if (!node->name)
            inner = larger(inner, weight);
        else if (canvas->sideways)
            leaf = larger(leaf, node->name->columns + weight + (int)node->depth + 4);
        else
            leaf = larger(larger(leaf, node->name->columns), larger(weight + 2, (int)node->depth));
    }
    const int leaf_lines = canvas->sideways ? 1 : 3;
    canvas->leaf = (struct point){leaf * COLUMN + 2 * PADDING, leaf_lines * LINE + PADDING};
    canvas->inner = (struct point){inner * COLUMN + 3 * PADDING, LINE + PADDING};
    canvas->lane = GAP + (canvas->sideways ? LINE : larger(canvas->leaf.x, canvas->inner.x));
    canvas->level = BRANCH + (canvas->sideways ? canvas->inner.x : canvas->inner.y);
}

static struct point place(const struct canvas *canvas, int across, int down)
{
    return canvas->sideways ? (struct point){down, across} : (struct point){across, down};
}

static void write_escaped(FILE *out, const char *text)
{
    for (; *text != '\0'; text++)
        fprintf(out, strchr("<>&\"", *text) ? "&#%d;" : "%c", *text);
}

/* `entry` is the middle of the side that faces the root. Returns the centre. */
static struct point draw_box(const struct canvas *canvas, struct point entry, bool is_leaf)
{
    const struct point size = is_leaf ? canvas->leaf : canvas->inner;
    const int left = canvas->sideways ? entry.x : entry.x - size.x / 2;
    const int top = canvas->sideways ? entry.y - size.y / 2 : entry.y;
    fprintf(canvas->out,
            "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"%d\" fill=\"%s\" "
            "stroke=\"#555\"/>\n",
            left, top, size.x, size.y, is_leaf ? 3 : size.y / 2, is_leaf ? "#e3eefb" : "#fff");
    return (struct point){left + size.x / 2, top + size.y / 2};
}

static void begin_text(const struct canvas *canvas, int x, int y, const char *attributes)
{
    fprintf(canvas->out, "<text x=\"%d\" y=\"%d\"%s>", x, y + BASELINE, attributes);
}

static void draw_leaf(const struct canvas *canvas, const struct node *node, struct point entry)
{
    const struct point centre = draw_box(canvas, entry, true);
    const int weight = weight_columns(canvas->tree, node);
    /* Sideways: the name at the left, the weight after it, and the code at the right. */
    const int left = entry.x + PADDING;
    const int name = node->name->columns;
    const int step = canvas->sideways ? 0 : LINE;
    int x[3] = {centre.x, centre.x, centre.x};
    if (canvas->sideways) {
        x[0] = left + name * COLUMN / 2;
        x[1] = left + (2 * name + weight + 4) * COLUMN / 2;
        x[2] = entry.x + canvas->leaf.x - PADDING - (int)node->depth * COLUMN / 2;
    }
    begin_text(canvas, x[0], centre.y - step, " font-weight=\"bold\" xml:space=\"preserve\"");
    write_escaped(canvas->out, node->name->label);
    fputs("</text>\n", canvas->out);
    begin_text(canvas, x[1], centre.y, "");
    fprintf(canvas->out, "(%s)</text>\n",
            alphabet_format(canvas->tree->alphabet, node->weight).text);
    begin_text(canvas, x[2], centre.y + step, " fill=\"#1a56a8\"");
    fprintf(canvas->out, "%s</text>\n", node->code);
}

/* A bar across the tree, then a stem down to the child, with the bit beside the stem. */
static void draw_branch(const struct canvas *canvas, int from, int to, int child_down, int bit)
{
    const int bar = child_down - BRANCH * 2 / 3;
    const struct point path[] = {place(canvas, from, child_down - BRANCH), place(canvas, from, bar),
                                 place(canvas, to, bar), place(canvas, to, child_down)};
    fputs("<polyline fill=\"none\" stroke=\"#555\" points=\"", canvas->out);
    for (int i = 0; i < 4; i++)
        fprintf(canvas->out, "%d,%d%s", path[i].x, path[i].y, i < 3 ? " " : "\"/>\n");
    const struct point label = place(canvas, to - 8, child_down - BRANCH / 3);
    begin_text(canvas, label.x, label.y, " fill=\"#1a56a8\"");
    fprintf(canvas->out, "%d</text>\n", bit);
}

/* Returns the node's position across the tree. */
static int draw_node(struct canvas *canvas, const struct node *node)
{
    const int down = MARGIN + (int)node->depth * canvas->level;
    if (node->name) {
        const int across = MARGIN + canvas->lanes_used++ * canvas->lane + canvas->lane / 2;
        draw_leaf(canvas, node, place(canvas, across, down));
        return across;
    }
    int ends[2];
    ends[0] = draw_node(canvas, node->child[0]);
    ends[1] = node->child[1] ? draw_node(canvas, node->child[1]) : ends[0];
    const int across = (ends[0] + ends[1]) / 2;
    for (int bit = 0; bit < 2 && node->child[bit]; bit++)
        draw_branch(canvas, across, ends[bit], down + canvas->level, bit);
    const struct point centre = draw_box(canvas, place(canvas, across, down), false);
    begin_text(canvas, centre.x, centre.y, "");
    fprintf(canvas->out, "%s</text>\n", alphabet_format(canvas->tree->alphabet, node->weight).text);
    return across;
}

void draw_svg(FILE *out, const struct tree *tree)
{
    struct canvas canvas = {.out = out, .tree = tree, .sideways = draws_sideways(tree)};
    measure(&canvas);
    const int last_level = canvas.sideways ? canvas.leaf.x : canvas.leaf.y;
    const struct point size = place(&canvas, 2 * MARGIN + (int)tree->alphabet->size * canvas.lane,
                                    2 * MARGIN + (int)tree->depth * canvas.level + last_level);
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"monospace\" font-size=\"14\" "
            "text-anchor=\"middle\">\n"
            "<title>Huffman tree</title>\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
            size.x, size.y, size.x, size.y);
    draw_node(&canvas, tree->root);
    fputs("</svg>\n", out);
}
