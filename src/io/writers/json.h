/* JSON, one value a line. Each function takes the key, or NULL inside an array and at the top. */
#pragma once

#include <stdio.h>

#include "base/vec3.h"

typedef struct {
    FILE *stream;
    int depth;
    bool needs_comma;
} Json;

void json_begin_object(Json *json, const char *key);
void json_end_object(Json *json);
void json_begin_array(Json *json, const char *key);
void json_end_array(Json *json);

void json_bool(Json *json, const char *key, bool value);
void json_count(Json *json, const char *key, size_t value);

/* To the last bit; null if it is not finite. */
void json_double(Json *json, const char *key, double value);

/* To seven digits, for what was only ever a float. */
void json_float(Json *json, const char *key, double value);
void json_floats(Json *json, const char *key, const double *values, int count);
void json_position(Json *json, const char *key, Vec3 position);
void json_direction(Json *json, const char *key, Vec3 direction);

/* Any bytes; the result is valid UTF-8. */
void json_text(Json *json, const char *key, const char *text);

/* The shortest spelling that reads back as `value`. */
enum { NUMBER_CAPACITY = 32 };
void number_format(double value, char text[NUMBER_CAPACITY]);
