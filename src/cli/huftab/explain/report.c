#include "cli/huftab/explain/report.h"

#include <math.h>
#include <string.h>

#include "cli/huftab/explain/cost.h"

static int widen(int columns, size_t needed)
{
    return (int)needed > columns ? (int)needed : columns;
}

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static bool is_fractional(const struct alphabet *alphabet)
{
    return alphabet->unit != 1;
}

static void print_symbols(const struct tree *tree)
{
    const struct alphabet *const alphabet = tree->alphabet;
    const char *const heading = is_fractional(alphabet) ? "weight" : "count";
    int name_columns = sizeof "symbol" - 1;
    int count_columns = (int)strlen(heading);
    for (size_t i = 0; i < alphabet->size; i++) {
        const struct amount_text count = alphabet_format(alphabet, alphabet->counts[i]);
        name_columns = widen(name_columns, (size_t)alphabet->names[i].columns);
        count_columns = widen(count_columns, strlen(count.text));
    }
    printf("%-*s  %*s   share  length  code\n", name_columns, "symbol", count_columns, heading);
    for (size_t rank = 0; rank < alphabet->size; rank++) {
        const struct node *const leaf = tree_ranked(tree, rank);
        name_print_padded(leaf->name, name_columns);
        printf("  %*s  %5.1f%%  %6zu  %s\n", count_columns,
               alphabet_format(alphabet, leaf->weight).text,
               100 * (double)leaf->weight / (double)alphabet->total, leaf->depth, leaf->code);
    }
}

/* Probabilities describe no text of a given length, so there is no total. */
static void print_cost(const struct alphabet *alphabet, const char *code, const char *total,
                       int columns, double per_symbol)
{
    printf("%-14s", code);
    if (!is_fractional(alphabet))
        printf("%*s bits  ", columns, total);
    printf("%6.3f bits a symbol\n", per_symbol);
}

static void print_costs(const struct alphabet *alphabet, const struct cost *cost)
{
    const double total = (double)alphabet->total;
    const struct {
        const char *code;
        struct amount bits;
    } rows[] = {{"Huffman", cost->huffman_bits},
                {"fixed length", cost->fixed_bits},
                {"8-bit", alphabet->plain_bits}};
    struct amount_text entropy;
    snprintf(entropy.text, sizeof entropy.text, "%.1f", cost->entropy * total);
    int columns = (int)strlen(entropy.text);
    for (size_t i = 0; i < 3; i++)
        columns = widen(columns, strlen(amount_format(rows[i].bits, 1, 0).text));

    putchar('\n');
    for (size_t i = 0; i < 3; i++)
        print_cost(alphabet, rows[i].code, amount_format(rows[i].bits, 1, 0).text, columns,
                   amount_value(rows[i].bits) / total);
    print_cost(alphabet, "entropy", entropy.text, columns, cost->entropy);
}

static void print_notes(const struct report *report, const struct cost *cost)
{
    const struct alphabet *const alphabet = report->tree.alphabet;
    putchar('\n');
    if (alphabet->size == 1)
        puts("A lone symbol gets the code word 0 by convention: it needs no tree, only its count.");
    else if (cost->tree_kind == TREE_TOO_LARGE)
        puts("The tree must be stored too; hufar stores trees of up to 256 symbols.");
    else
        printf("Storing the tree takes hufar %zu more byte%s (%zu bits)%s.\n", cost->tree_bytes,
               plural(cost->tree_bytes), 8 * cost->tree_bytes,
               cost->tree_kind == TREE_OF_BYTES ? "" : ", without the names of the symbols");
    if (is_fractional(alphabet) &&
        fabs((double)alphabet->total / (double)alphabet->unit - 1) > 1e-5)
        printf("The weights add up to %s, not 1: each is taken as its share of that.\n",
               alphabet_format(alphabet, alphabet->total).text);
    if (alphabet->left_out > 0)
        printf("Left out: %zu symbol%s with a count of 0.\n", alphabet->left_out,
               plural(alphabet->left_out));
    if (report->from_table)
        puts("This code is for the bytes that training saw; \"huftab show\" has the table's own.");
}

static void print_merged(const struct tree *tree, const struct node *node)
{
    if (node->name)
        fputs(node->name->label, stdout);
    else
        printf("[%zu]", tree_step_of(tree, node));
    printf(" (%s)", alphabet_format(tree->alphabet, node->weight).text);
}

static void print_steps(const struct tree *tree)
{
    puts(tree->merge_count > 0 ? "\nEach step merges the two lightest nodes, with the lighter on 0:"
                               : "\nThere is nothing to merge.");
    for (size_t k = 0; k < tree->merge_count; k++) {
        const struct node *const node = tree_merge(tree, k);
        printf("  [%zu]  ", k + 1);
        print_merged(tree, node->child[0]);
        fputs(" + ", stdout);
        print_merged(tree, node->child[1]);
        printf(" = %s\n", alphabet_format(tree->alphabet, node->weight).text);
    }
}

static void print_walk(const struct tree *tree, const struct walk *walk, bool encodes)
{
    if (!walk->leaves)
        return;
    const size_t bit_count = strlen(walk->bits);
    printf("\n%s %s\n ", encodes ? "Encoding" : "Decoding",
           encodes ? walk->text.label : walk->bits);
    for (size_t i = 0; i < walk->length; i++) {
        const struct node *const leaf = &tree->nodes[walk->leaves[i]];
        printf(" %s=%s", encodes ? leaf->name->label : leaf->code,
               encodes ? leaf->code : leaf->name->label);
    }
    printf("\n  %s  (%zu symbol%s, %zu bit%s)\n", encodes ? walk->bits : walk->text.label,
           walk->length, plural(walk->length), bit_count, plural(bit_count));
}

void report_print(const struct report *report)
{
    const struct tree *const tree = &report->tree;
    const struct cost cost = cost_of(tree);
    print_symbols(tree);
    print_costs(tree->alphabet, &cost);
    print_notes(report, &cost);
    if (report->steps)
        print_steps(tree);
    if (report->draw) {
        putchar('\n');
        report->draw(stdout, tree);
    }
    print_walk(tree, &report->encoded, true);
    print_walk(tree, &report->decoded, false);
}
