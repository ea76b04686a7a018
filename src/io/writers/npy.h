/* NumPy's .npy format, version 1.0, in this machine's byte order. */
#pragma once

#include "base/array.h"

typedef enum { NPY_FLOAT32, NPY_INT32 } NpyType;

/* Starts `file` as an array of height × width, or height × width × channels if there are several.
   Returns where its values go; NULL if memory runs out. */
void *npy_begin(Bytes *file, NpyType type, int height, int width, int channels);
