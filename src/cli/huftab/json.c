#include "cli/huftab/json.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "cli/common/utf8.h"

/* Returns whether the text is valid UTF-8. */
static bool write_string(FILE *out, const char *text, size_t size)
{
    bool is_utf8 = true;
    fputc('"', out);
    for (size_t at = 0; at < size;) {
        uint32_t character;
        const size_t length = cli_utf8_decode(&character, text + at, size - at);
        if (length == 0)
            fprintf(out, "\\\\x%02x", (uint8_t)text[at]);
        else if (character == '"' || character == '\\')
            fprintf(out, "\\%c", text[at]);
        else if (character <= 0xffff && !cli_utf8_is_visible(character))
            fprintf(out, "\\u%04" PRIx32, character);
        else
            fwrite(text + at, 1, length, out);
        is_utf8 &= length > 0;
        at += length == 0 ? 1 : length;
    }
    fputc('"', out);
    return is_utf8;
}

static void new_line(const struct json *json)
{
    fprintf(json->out, "\n%*s", (int)(2 * json->depth), "");
}

static void begin_value(struct json *json, const char *key)
{
    if (json->depth > 0) {
        if (json->after_value)
            fputc(',', json->out);
        new_line(json);
    }
    if (key) {
        write_string(json->out, key, strlen(key));
        fputs(": ", json->out);
    }
    json->after_value = true;
}

static void open_bracket(struct json *json, const char *key, char bracket)
{
    begin_value(json, key);
    fputc(bracket, json->out);
    json->depth++;
    json->after_value = false;
}

static void close_bracket(struct json *json, char bracket)
{
    json->depth--;
    if (json->after_value)
        new_line(json);
    fputc(bracket, json->out);
    if (json->depth == 0)
        fputc('\n', json->out);
    json->after_value = true;
}

void json_begin_object(struct json *json, const char *key)
{
    open_bracket(json, key, '{');
}

void json_end_object(struct json *json)
{
    close_bracket(json, '}');
}

void json_begin_array(struct json *json, const char *key)
{
    open_bracket(json, key, '[');
}

void json_end_array(struct json *json)
{
    close_bracket(json, ']');
}

void json_bytes(struct json *json, const char *key, const void *data, size_t size)
{
    begin_value(json, key);
    if (write_string(json->out, data, size) || !key)
        return;
    begin_value(json, NULL);
    fprintf(json->out, "\"%s_hex\": \"", key);
    for (size_t i = 0; i < size; i++)
        fprintf(json->out, "%02x", ((const uint8_t *)data)[i]);
    fputc('"', json->out);
}

void json_string(struct json *json, const char *key, const char *text)
{
    if (text)
        json_bytes(json, key, text, strlen(text));
    else
        json_literal(json, key, "null");
}

void json_integer(struct json *json, const char *key, uint64_t value)
{
    begin_value(json, key);
    fprintf(json->out, "%" PRIu64, value);
}

void json_real(struct json *json, const char *key, double value)
{
    begin_value(json, key);
    if (isfinite(value))
        fprintf(json->out, "%.15g", value);
    else
        fputs("null", json->out);
}

void json_bool(struct json *json, const char *key, bool value)
{
    json_literal(json, key, value ? "true" : "false");
}

void json_literal(struct json *json, const char *key, const char *text)
{
    begin_value(json, key);
    fputs(text, json->out);
}
