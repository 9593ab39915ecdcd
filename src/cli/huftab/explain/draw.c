/* The drawings that leave the layout to a terminal, to Graphviz or to Mermaid. */
#include "cli/huftab/explain/draw.h"

#include <ctype.h>
#include <string.h>

/* ---- Text ---- */

static void draw_text_node(FILE *out, const struct tree *tree, const struct node *node)
{
    const struct amount_text weight = alphabet_format(tree->alphabet, node->weight);
    if (node->depth > 0) {
        /* A rule runs down past every 0 branch, to the 1 branch below it. */
        for (size_t level = 0; level + 1 < node->depth; level++)
            fputs(node->code[level] == '0' ? "|     " : "      ", out);
        const char bit = node->code[node->depth - 1];
        fprintf(out, "%c-%c-- ", bit == '0' && tree->merge_count > 0 ? '+' : '`', bit);
    }
    if (node->name)
        fprintf(out, "%s (%s)  %s\n", node->name->label, weight.text, node->code);
    else
        fprintf(out, "(%s)\n", weight.text);
    for (int bit = 0; bit < 2 && node->child[bit]; bit++)
        draw_text_node(out, tree, node->child[bit]);
}

void draw_text(FILE *out, const struct tree *tree)
{
    draw_text_node(out, tree, tree->root);
}

/* ---- Graph languages ---- */

struct language {
    const char *leaf_open, *leaf_close, *inner_open, *inner_close;
    const char *line_break;
    void (*write_label)(FILE *out, const char *label);
    void (*write_edge)(FILE *out, ptrdiff_t from, ptrdiff_t to, int bit);
};

static void draw_graph_node(FILE *out, const struct tree *tree, const struct node *node,
                            const struct language *language)
{
    const struct amount_text weight = alphabet_format(tree->alphabet, node->weight);
    fprintf(out, "    n%td", node - tree->nodes);
    if (node->name) {
        const char *const gap = draws_sideways(tree) ? "  " : language->line_break;
        fputs(language->leaf_open, out);
        language->write_label(out, node->name->label);
        fprintf(out, "%s(%s)%s%s%s\n", gap, weight.text, gap, node->code, language->leaf_close);
    } else {
        fprintf(out, "%s%s%s\n", language->inner_open, weight.text, language->inner_close);
    }
    for (int bit = 0; bit < 2 && node->child[bit]; bit++) {
        draw_graph_node(out, tree, node->child[bit], language);
        language->write_edge(out, node - tree->nodes, node->child[bit] - tree->nodes, bit);
    }
}

/* Graphviz reads entities even in a plain label. */
static void write_dot_label(FILE *out, const char *label)
{
    for (; *label != '\0'; label++) {
        if (*label == '&')
            fputs("&amp;", out);
        else
            fprintf(out, "%s%c", strchr("\"\\", *label) ? "\\" : "", *label);
    }
}

static void write_dot_edge(FILE *out, ptrdiff_t from, ptrdiff_t to, int bit)
{
    fprintf(out, "    n%td -> n%td [label=\" %d\"];\n", from, to, bit);
}

void draw_dot(FILE *out, const struct tree *tree)
{
    static const struct language dot = {
        .leaf_open = " [shape=box, style=filled, fillcolor=\"#e3eefb\", label=\"",
        .leaf_close = "\"];",
        .inner_open = " [label=\"",
        .inner_close = "\"];",
        .line_break = "\\n",
        .write_label = write_dot_label,
        .write_edge = write_dot_edge,
    };
    fprintf(out,
            "digraph huffman {\n"
            "    graph [%s];\n"
            "    node [fontname=monospace, width=0.5, height=0.3];\n"
            "    edge [fontname=monospace, arrowhead=none];\n",
            draws_sideways(tree) ? "rankdir=LR, nodesep=0.1" : "ordering=out, ranksep=0.3");
    draw_graph_node(out, tree, tree->root, &dot);
    fputs("}\n", out);
}

/* Mermaid reads HTML, Markdown and its own directives in a label, so all punctuation is coded. */
static void write_mermaid_label(FILE *out, const char *label)
{
    for (; *label != '\0'; label++) {
        const uint8_t byte = (uint8_t)*label;
        fprintf(out, byte >= 0x80 || isalnum(byte) ? "%c" : "#%d;", byte);
    }
}

static void write_mermaid_edge(FILE *out, ptrdiff_t from, ptrdiff_t to, int bit)
{
    fprintf(out, "    n%td ---|%d| n%td\n", from, bit, to);
}

void draw_mermaid(FILE *out, const struct tree *tree)
{
    static const struct language mermaid = {
        .leaf_open = "[\"",
        .leaf_close = "\"]",
        .inner_open = "([\"",
        .inner_close = "\"])",
        .line_break = "<br>",
        .write_label = write_mermaid_label,
        .write_edge = write_mermaid_edge,
    };
    fprintf(out, "flowchart %s\n", draws_sideways(tree) ? "LR" : "TD");
    draw_graph_node(out, tree, tree->root, &mermaid);
}
