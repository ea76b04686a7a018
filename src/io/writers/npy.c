#include "io/writers/npy.h"

#include <stdio.h>
#include <string.h>

/* A multiple of 64, as the format asks. */
enum { HEADER_BYTES = 128, PREAMBLE_BYTES = 10 };

void *npy_begin(Bytes *file, NpyType type, int height, int width, int channels) {
    if (!ARRAY_RESIZE(*file, HEADER_BYTES + (size_t)height * (size_t)width * (size_t)channels * 4)) return NULL;
    char last_axis[16] = "", description[HEADER_BYTES];
    if (channels > 1) snprintf(last_axis, sizeof last_axis, ", %d", channels);
    const int length = snprintf(
        description, sizeof description, "{'descr': '%c%c4', 'fortran_order': False, 'shape': (%d, %d%s), }",
        __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? '>' : '<', type == NPY_FLOAT32 ? 'f' : 'i', height, width, last_axis);
    memset(file->items, ' ', HEADER_BYTES);
    memcpy(file->items, (const uint8_t[]){0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, HEADER_BYTES - PREAMBLE_BYTES, 0},
           PREAMBLE_BYTES);
    memcpy(file->items + PREAMBLE_BYTES, description, (size_t)length);
    file->items[HEADER_BYTES - 1] = '\n';
    return file->items + HEADER_BYTES;
}
