/* rasterscope-import: the child process in which assimp runs. It lives for one file, so it frees
   nothing and exits when memory runs out. */
#pragma once

#include <assimp/scene.h>

#include "io/import/protocol.h"
#include "io/span.h"

typedef struct {
    Span name, embedded;
} ImageReference;

typedef struct {
    const struct aiScene *scene;
    bool is_gltf;
    Mesh mesh; /* Without materials and textures, which are these: */
    ARRAY(ImportMaterial) materials;
    ARRAY(ImageReference) images;
} Conversion;

/* Imports under limits on time and memory that grow with the bytes read. NULL on failure. */
const struct aiScene *limited_import(const char *path, const char *hint, Error *error);

/* What assimp should read in place of `bytes`; empty if they are fine as they are. */
Bytes repair_model(Span bytes, const char *format);

/* Applies the node transforms, and makes an object of each node that has meshes. */
bool convert_nodes(Conversion *conversion, Error *error);

/* Adds the material that `mesh` needs, and says which of its UV sets the texture takes. */
uint32_t convert_material(Conversion *conversion, const struct aiMesh *mesh, unsigned *uv_set);

static inline void require(bool allocated) {
    if (!allocated) _Exit(IMPORT_OUT_OF_MEMORY);
}
