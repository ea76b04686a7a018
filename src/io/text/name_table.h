/* Names to numbers, in constant time: a file may have a hundred thousand groups or materials. */
#pragma once

#include <stdint.h>

#include "io/span.h"

#define NAME_ABSENT UINT32_MAX

typedef struct {
    char *name;
    size_t length;
    uint32_t scope, value;
} NameEntry;

/* A zeroed one is empty. The same name in another `scope` is another name. */
typedef struct {
    NameEntry *slots;
    size_t capacity, count;
} NameTable;

uint32_t name_table_find(const NameTable *table, uint32_t scope, Span name);

/* Copies the name. False if memory runs out. */
bool name_table_set(NameTable *table, uint32_t scope, Span name, uint32_t value);
void name_table_release(NameTable *table);
