/* A JSON writer that places the commas, and writes valid JSON whatever bytes it is given. */
#ifndef HUFTAB_JSON_H
#define HUFTAB_JSON_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Start one as `struct json json = {.out = stdout}`. Write errors stay in the stream. */
struct json {
    FILE *out;
    unsigned depth;
    bool after_value;
};

/* `key` names the value inside an object, and is NULL elsewhere. */
void json_begin_object(struct json *json, const char *key);
void json_end_object(struct json *json);
void json_begin_array(struct json *json, const char *key);
void json_end_array(struct json *json);

/* A byte that is no part of a UTF-8 character becomes the four characters \xNN. Since text
 * can hold those too, such a value is followed by the field KEY_hex, with all its bytes in
 * hexadecimal. */
void json_bytes(struct json *json, const char *key, const void *data, size_t size);
/* The same up to a NUL, or null for NULL. */
void json_string(struct json *json, const char *key, const char *text);
void json_integer(struct json *json, const char *key, uint64_t value);
/* 15 significant digits, or null if the value is not finite. */
void json_real(struct json *json, const char *key, double value);
void json_bool(struct json *json, const char *key, bool value);
/* `text` is JSON already, such as "null" or "2.35". */
void json_literal(struct json *json, const char *key, const char *text);

#endif
