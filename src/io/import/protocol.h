/* What the importer writes to its standard output: an ImportHeader, and then, unless that holds an
   error, each array in the order of the header's counts. Both ends are built together. */
#pragma once

#include "scene/mesh.h"

/* The importer's exit status when it ran out of the memory that it allows itself. */
enum { IMPORT_OUT_OF_MEMORY = 3 };

typedef struct {
    Error error; /* Empty on success. */
    uint64_t position_count, corner_count, normal_count, color_count, uv_count, element_count, run_count,
        material_count;
    uint64_t object_count, image_count; /* An object is its name and its Transform. */
    uint64_t z_is_up;
} ImportHeader;

/* An image is its name and then its embedded bytes, which may be none. Names and bytes each follow a
   uint64_t length. */
typedef struct {
    Material material; /* `texture` is the number of an image. */
    Wrapping wrap;
} ImportMaterial;
