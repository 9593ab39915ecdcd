#include "cli/huftab/explain/walk.h"

#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/common/utf8.h"
#include "cli/huftab/symbol.h"

#define GAPS " \t\r\n,"

/* Writes out the text and the bits of the leaves. */
static bool spell(struct walk *walk, const struct tree *tree)
{
    size_t text_size = 1;
    size_t bit_count = 0;
    for (size_t i = 0; i < walk->length; i++) {
        text_size += tree->nodes[walk->leaves[i]].name->size + 1;
        bit_count += tree->nodes[walk->leaves[i]].depth;
    }
    char *const text = malloc(text_size);
    walk->bits = calloc(bit_count + 1, 1);
    if (!text || !walk->bits) {
        free(text);
        return cli_memory_error();
    }
    char *text_end = text;
    char *bits_end = walk->bits;
    for (size_t i = 0; i < walk->length; i++) {
        const struct node *const leaf = &tree->nodes[walk->leaves[i]];
        if (i > 0 && tree->alphabet->has_words)
            *text_end++ = ' ';
        text_end = mempcpy(text_end, leaf->name->bytes, leaf->name->size);
        bits_end = stpcpy(bits_end, leaf->code);
    }
    const bool ok = name_init(&walk->text, text, (size_t)(text_end - text));
    free(text);
    return ok;
}

static bool refuse_character(const char *option, const char *text, const char *complaint)
{
    char label[SYMBOL_TEXT_SIZE(CLI_UTF8_MAX)];
    const size_t size = cli_utf8_step(text, strlen(text));
    return cli_error("%s: %s %s", option, symbol_to_text(label, text, size), complaint);
}

/* ---- Encoding ---- */

#define NO_LEAF SIZE_MAX

/* How to go on from one position in the text. */
struct move {
    size_t size; /* 0 if the rest cannot be read from here */
    size_t leaf; /* NO_LEAF for a gap */
};

/* The longest symbol or gap that begins `text`. If `moves` is given, which holds the moves from
 * each later position, only one after which the rest can be read counts. The caller fills `moves`
 * from the end of the text backwards. */
static struct move find_move(const struct alphabet *alphabet, const char *text, size_t left,
                             const struct move *moves)
{
    struct move best = {0, NO_LEAF};
    for (size_t i = 0; i < alphabet->size; i++) {
        const struct name *const name = &alphabet->names[i];
        if (name->size > best.size && name->size <= left &&
            memcmp(name->bytes, text, name->size) == 0 && (!moves || moves[name->size].size > 0))
            best = (struct move){name->size, i};
    }
    if (best.size == 0 && alphabet->has_words && strchr(GAPS, *text) &&
        (!moves || moves[1].size > 0))
        best.size = 1;
    return best;
}

/* Names the place where taking the longest symbol each time comes to a stop. */
static bool refuse_text(const struct alphabet *alphabet, const char *text)
{
    const char *at = text;
    for (size_t size; (size = find_move(alphabet, at, strlen(at), NULL).size) > 0;)
        at += size;
    if (!alphabet->has_words)
        return refuse_character("--encode", at, "is not one of the symbols");
    while (at > text && !strchr(GAPS, at[-1]))
        at--;
    return cli_error("--encode: '%.*s' is not one of the symbols", (int)strcspn(at, GAPS), at);
}

bool walk_encode(struct walk *walk, const struct tree *tree, const char *text)
{
    const size_t size = strlen(text);
    walk->leaves = calloc(size + 1, sizeof *walk->leaves);
    struct move *const moves = calloc(size + 1, sizeof *moves);
    if (!walk->leaves || !moves) {
        free(moves);
        return cli_memory_error();
    }
    moves[size].size = 1;
    for (size_t at = size; at-- > 0;)
        moves[at] = find_move(tree->alphabet, text + at, size - at, moves + at);

    const bool readable = moves[0].size > 0;
    for (size_t at = 0; readable && at < size; at += moves[at].size) {
        if (moves[at].leaf != NO_LEAF)
            walk->leaves[walk->length++] = moves[at].leaf;
    }
    free(moves);
    return readable ? spell(walk, tree) : refuse_text(tree->alphabet, text);
}

/* ---- Decoding ---- */

bool walk_decode(struct walk *walk, const struct tree *tree, const char *bits)
{
    walk->leaves = calloc(strlen(bits) + 1, sizeof *walk->leaves);
    if (!walk->leaves)
        return cli_memory_error();
    const struct node *node = tree->root;
    for (; *(bits += strspn(bits, GAPS "_")) != '\0'; bits++) {
        if (*bits != '0' && *bits != '1')
            return refuse_character("--decode", bits, "is not a bit: write 0 and 1");
        node = node->child[*bits - '0'];
        if (!node)
            return cli_error("--decode: no code word begins with 1");
        if (node->name) {
            walk->leaves[walk->length++] = (size_t)(node - tree->nodes);
            node = tree->root;
        }
    }
    if (!spell(walk, tree))
        return false;
    return node == tree->root ||
           cli_error("--decode: the bits end inside a code word: %s is left over%s%s", node->code,
                     walk->length > 0 ? " after " : "", walk->text.label);
}

void walk_free(struct walk *walk)
{
    free(walk->leaves);
    name_free(&walk->text);
    free(walk->bits);
}
