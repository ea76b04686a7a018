#include "base/array.h"

#include <string.h>

void *array_grow(void *items, size_t *capacity, size_t wanted, size_t item_size) {
    const size_t generous = *capacity + *capacity / 2 + 8;
    const size_t grown = wanted > generous ? wanted : generous;
    void *moved = memory_resize(items, grown, item_size);
    if (!moved) return items;
    *capacity = grown;
    return moved;
}

void array_write(void *items, size_t at, const void *source, size_t count, size_t item_size) {
    if (count == 0) return;
    char *destination = (char *)items + at * item_size;
    if (source) memcpy(destination, source, count * item_size);
    else memset(destination, 0, count * item_size);
}
