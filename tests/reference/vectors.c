#include "reference/vectors.h"

#include <ctype.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>

static struct vector vectors[800];
static size_t vector_count;
static char *texts[16]; /* of the files: names and phrases point into them */

static const struct vector *find_vector(const char *name, size_t size)
{
    for (size_t i = 0; i < vector_count; i++)
        if (strlen(vectors[i].name) == size && memcmp(vectors[i].name, name, size) == 0)
            return &vectors[i];
    fail_msg("no vector or part is named %.*s", (int)size, name);
    abort();
}

static const char *parse_items(const char *text, struct bytes *bytes);

/* Like parse_items(), it appends to `bytes` and returns the rest of the text. */
static const char *parse_item(const char *text, struct bytes *bytes)
{
    if (*text == '(') {
        text = parse_items(text + 1, bytes);
        assert_int_equal(*text, ')');
        return text + 1;
    }
    if (*text == '"') {
        const size_t size = strcspn(text + 1, "\"");
        assert_int_equal(text[1 + size], '"');
        append_bytes(bytes, text + 1, size);
        return text + size + 2;
    }
    if (*text == '@') {
        const size_t size = strcspn(text + 1, " *)");
        const struct vector *named = find_vector(text + 1, size);
        append_bytes(bytes, named->file.data, named->file.size);
        return text + 1 + size;
    }
    if (!isxdigit((unsigned char)text[0]) || !isxdigit((unsigned char)text[1]))
        fail_msg("not bytes: %s", text);
    const uint8_t byte = (uint8_t)strtoul((char[]){text[0], text[1], '\0'}, NULL, 16);
    append_bytes(bytes, &byte, 1);
    return text + 2;
}

static const char *parse_items(const char *text, struct bytes *bytes)
{
    for (;;) {
        text += strspn(text, " ");
        if (*text == '\0' || *text == '#' || *text == ')')
            return text;
        struct bytes item = {0};
        text = parse_item(text, &item);
        unsigned long times = 1;
        if (*text == '*') {
            char *end = NULL;
            times = strtoul(text + 1, &end, 10);
            text = end;
        }
        while (times-- > 0)
            append_bytes(bytes, item.data, item.size);
        free(item.data);
    }
}

static hufar_status parse_status(const char *name)
{
    static const char *const names[] = {
        [HUFAR_ERROR_FOREIGN] = "HUFAR_ERROR_FOREIGN",
        [HUFAR_ERROR_UNSUPPORTED] = "HUFAR_ERROR_UNSUPPORTED",
        [HUFAR_ERROR_TRUNCATED] = "HUFAR_ERROR_TRUNCATED",
        [HUFAR_ERROR_DAMAGED] = "HUFAR_ERROR_DAMAGED",
        [HUFAR_ERROR_TRAILING] = "HUFAR_ERROR_TRAILING",
        [HUFAR_ERROR_LIMIT] = "HUFAR_ERROR_LIMIT",
        [HUFAR_ERROR_NO_TABLE] = "HUFAR_ERROR_NO_TABLE",
    };
    for (size_t status = 0; status < COUNT_OF(names); status++)
        if (names[status] && strcmp(names[status], name) == 0)
            return (hufar_status)status;
    fail_msg("not a status: %s", name);
    abort();
}

/* Cuts off the first word, and leaves *text at the next. */
static const char *take_word(char **text)
{
    const char *word = *text;
    char *end = *text + strcspn(*text, " ");
    *text = end + strspn(end, " ");
    *end = '\0';
    return word;
}

static void parse_property(struct vector *vector, const char *keyword, char *rest)
{
    if (*keyword == '\0') {
        assert_int_not_equal(*parse_items(rest, &vector->file), ')');
    } else if (strcmp(keyword, "gives") == 0) {
        assert_int_not_equal(*parse_items(rest, &vector->gives), ')');
    } else if (strcmp(keyword, "uses") == 0) {
        vector->uses = find_vector(rest, strlen(rest));
    } else if (strcmp(keyword, "phrases") == 0) {
        vector->phrases = (unsigned)strtoul(rest, NULL, 10);
    } else if (strcmp(keyword, "appendix") == 0) {
        vector->appendix = take_word(&rest);
        vector->appendix_rule = rest;
    } else if (strcmp(keyword, "lists") == 0) {
        assert_int_not_equal(*parse_items(rest, &vector->lists), ')');
        append_bytes(&vector->lists, "\n", 1);
    } else if (strcmp(keyword, "fails") == 0) {
        vector->status = parse_status(take_word(&rest));
        vector->message = rest;
    } else {
        assert_string_equal(keyword, "breaks");
        vector->rule = rest;
    }
}

static void begin_vector(enum vector_kind kind, const char *name)
{
    assert_true(vector_count < COUNT_OF(vectors));
    struct vector *vector = &vectors[vector_count];
    *vector = (struct vector){.kind = kind, .name = name};
    append_bytes(&vector->file, "", 0); /* even an empty file has an address */
    if (vector_count++ > 0)
        vector[-1].next = vector;
}

static void parse_line(char *line)
{
    const char *keyword = take_word(&line);
    if (strcmp(keyword, "stream") == 0) {
        begin_vector(VECTOR_STREAM, line);
    } else if (strcmp(keyword, "table") == 0) {
        begin_vector(VECTOR_TABLE, line);
    } else if (strcmp(keyword, "part") == 0) {
        begin_vector(VECTOR_PART, line);
    } else if (*keyword != '#') {
        assert_true(vector_count > 0);
        parse_property(&vectors[vector_count - 1], keyword, line);
    }
}

/* A vector of a version that has been defined since. Its file does not change, so the result that
 * it now has is stated here. */
static void redefine_as_good(const char *name, const char *gives)
{
    struct vector *vector = &vectors[find_vector(name, strlen(name)) - vectors];
    assert_int_equal(vector->status, HUFAR_ERROR_UNSUPPORTED);
    vector->status = HUFAR_OK;
    vector->message = vector->rule = NULL;
    append_bytes(&vector->gives, gives, strlen(gives));
}

const struct vector *all_vectors(void)
{
    if (vector_count > 0)
        return vectors;
    glob_t files;
    assert_int_equal(glob(TEST_SRCDIR "/tests/vectors/*.hex", 0, NULL, &files), 0);
    assert_true(files.gl_pathc <= COUNT_OF(texts));
    for (size_t i = 0; i < files.gl_pathc; i++) {
        texts[i] = read_file(files.gl_pathv[i], NULL);
        for (char *line = strtok(texts[i], "\n"); line; line = strtok(NULL, "\n"))
            parse_line(line);
    }
    globfree(&files);
    redefine_as_good("version-2", "hello");
    return vectors;
}

const struct vector *vector_named(const char *name)
{
    all_vectors();
    return find_vector(name, strlen(name));
}

struct tables tables_for(const struct vector *vector)
{
    struct tables tables = {0};
    if (vector->uses)
        assert_null(load_with_both(vector->uses->name, vector->uses->file, &tables).rule);
    return tables;
}
