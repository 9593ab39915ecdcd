#include "cli/huftab/explain/report.h"

#include <stdlib.h>

#include "cli/common/message.h"
#include "cli/huftab/explain/cost.h"
#include "cli/huftab/json.h"

static void write_amount(struct json *json, const char *key, const struct tree *tree,
                         struct amount amount)
{
    json_literal(json, key, amount_format(amount, tree->alphabet->unit, 15).text);
}

static void write_costs(struct json *json, const struct tree *tree)
{
    const struct alphabet *const alphabet = tree->alphabet;
    const struct cost cost = cost_of(tree);
    const double total = (double)alphabet->total;
    write_amount(json, "total_count", tree, amount_of(alphabet->total));
    write_amount(json, "total_bits", tree, cost.huffman_bits);
    write_amount(json, "fixed_bits", tree, cost.fixed_bits);
    write_amount(json, "plain_bits", tree, alphabet->plain_bits);
    json_real(json, "entropy_bits", cost.entropy * total / (double)alphabet->unit);
    json_real(json, "bits_per_symbol", amount_value(cost.huffman_bits) / total);
    if (cost.tree_kind == TREE_TOO_LARGE)
        json_literal(json, "tree_bytes", "null");
    else
        json_integer(json, "tree_bytes", cost.tree_bytes);
}

/* A symbol, or the step that made an inner node. */
static void write_node(struct json *json, const char *key, const struct tree *tree,
                       const struct node *node)
{
    json_begin_object(json, key);
    if (node->name)
        json_bytes(json, "symbol", node->name->bytes, node->name->size);
    else
        json_integer(json, "step", tree_step_of(tree, node));
    write_amount(json, "count", tree, amount_of(node->weight));
    json_string(json, "code", node->code);
    json_end_object(json);
}

static void write_steps(struct json *json, const struct tree *tree)
{
    json_begin_array(json, "steps");
    for (size_t k = 0; k < tree->merge_count; k++) {
        const struct node *const node = tree_merge(tree, k);
        json_begin_object(json, NULL);
        json_integer(json, "step", k + 1);
        write_amount(json, "count", tree, amount_of(node->weight));
        write_node(json, "zero", tree, node->child[0]);
        write_node(json, "one", tree, node->child[1]);
        json_end_object(json);
    }
    json_end_array(json);
}

struct drawing {
    char *text;
    size_t size;
};

/* Draws into ever larger buffers until one has room to spare. open_memstream() would be simpler,
 * but glibc's drops text without an error when memory runs out. */
static bool draw_in_memory(struct drawing *drawing, const struct report *report)
{
    for (size_t capacity = 64 * 1024; capacity != 0; capacity *= 4) {
        free(drawing->text);
        drawing->text = malloc(capacity);
        FILE *const out = drawing->text ? fmemopen(drawing->text, capacity, "w") : NULL;
        if (!out)
            return false;
        report->draw(out, &report->tree);
        const long size = fflush(out) == 0 && !ferror(out) ? ftell(out) : -1;
        fclose(out);
        if (size >= 0 && (size_t)size < capacity - 1) {
            drawing->size = (size_t)size;
            return true;
        }
    }
    return false;
}

bool report_print_json(const struct report *report)
{
    struct drawing drawing = {0};
    if (report->draw && !draw_in_memory(&drawing, report)) {
        free(drawing.text);
        return cli_memory_error();
    }

    const struct tree *const tree = &report->tree;
    struct json json = {.out = stdout};
    json_begin_object(&json, NULL);
    write_costs(&json, tree);
    json_begin_array(&json, "symbols");
    for (size_t rank = 0; rank < tree->alphabet->size; rank++)
        write_node(&json, NULL, tree, tree_ranked(tree, rank));
    json_end_array(&json);
    if (report->steps)
        write_steps(&json, tree);
    if (report->draw)
        json_bytes(&json, "tree", drawing.text, drawing.size);
    if (report->encoded.leaves)
        json_string(&json, "encoded", report->encoded.bits);
    if (report->decoded.leaves)
        json_bytes(&json, "decoded", report->decoded.text.bytes, report->decoded.text.size);
    json_end_object(&json);
    free(drawing.text);
    return true;
}
