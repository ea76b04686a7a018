/* A model as its file has it: polygons, lines and points in file order, with the file's own
   coordinates. Every reader fills one, and scene_build() turns it into something fast to draw. */
#pragma once

#include "base/array.h"
#include "base/transform.h"
#include "scene/material.h"
#include "scene/texture.h"

/* Triangle ids, which include padding, and corner numbers must fit 31 bits. */
enum { MESH_MAX_TRIANGLES = 250000000, MESH_MAX_CORNERS = 3 * MESH_MAX_TRIANGLES };

typedef enum { PRIMITIVE_FACE, PRIMITIVE_LINE, PRIMITIVE_POINT, PRIMITIVE_COUNT } Primitive;

/* How missing normals are made. Any other value is a smoothing group. */
enum { SMOOTH_BY_ANGLE = -1, SMOOTH_NEVER = 0 };

/* What a run of consecutive elements has in common. */
typedef struct {
    uint32_t object, material;
    int32_t smoothing;
    Primitive primitive;
} Part;

typedef struct {
    Part part;
    uint32_t first;
} Run;

typedef ARRAY(Run) Runs;
typedef ARRAY(Uv) Uvs;
typedef ARRAY(Material) Materials;
typedef ARRAY(Texture) Textures;
typedef ARRAY(char *) Names;
typedef ARRAY(Transform) Transforms;

/* What a file says about how to show it. Each may be NULL. */
typedef struct {
    char *view; /* Camera flags. */
    char *note; /* A sentence for whoever opens it. */
} Introduction;

/* An attribute that no corner has is empty; any other has one item for each corner. */
typedef struct {
    Indices positions;
    Indices normals; /* PackedNormal */
    Indices colors;  /* Pixel */
    Uvs uvs;
} Corners;

typedef struct {
    uint32_t begin, end;
} PositionRange;

typedef ARRAY(PositionRange) PositionRanges;

/* An element is a polygon, a polyline or a point. A zeroed Mesh is empty. */
typedef struct {
    ARRAY(Vec3) positions;
    PositionRanges unwelded; /* Of files that store each face's corners apart. */
    Corners corners;
    Indices element_ends; /* The corner after each element's last. */
    Runs runs;
    Names object_names;
    Transforms object_transforms; /* Already applied; kept to show where a vertex came from. */
    Materials materials;
    Textures textures;
    bool z_is_up;
    Introduction introduction;
} Mesh;

/* Those that return a bool are false when memory runs out. */
bool mesh_add_object(Mesh *mesh, const char *name, size_t length);

/* The elements from `first` on belong to `part`. */
bool runs_begin(Runs *runs, Part part, size_t first);

/* The elements that are added next belong to `part`. */
bool mesh_begin_part(Mesh *mesh, Part part);

/* Makes an element of the corners that were added since the last one. */
static inline bool mesh_end_element(Mesh *mesh) {
    return ARRAY_PUSH(mesh->element_ends, (uint32_t)mesh->corners.positions.count);
}

/* Adds an element with positions of its own. */
bool mesh_add_element(Mesh *mesh, Part part, const Vec3 *positions, size_t count);

/* For a mesh of one file: notes whether its equal positions are to be merged. */
bool mesh_note_unwelded(Mesh *mesh);
/* Moves `other` to the end of `mesh`, and releases it either way. */
bool mesh_append(Mesh *mesh, Mesh *other);
void mesh_release(Mesh *mesh);

static inline uint32_t element_begin(const Indices *ends, size_t element) {
    return element ? ends->items[element - 1] : 0;
}

static inline size_t run_end(const Runs *runs, size_t run, size_t element_count) {
    return run + 1 < runs->count ? runs->items[run + 1].first : element_count;
}

/* Pads each attribute that only the earlier corners have. */
bool corners_complete(Corners *corners);

/* Pads `attribute` with `missing` to `count` items. */
bool attribute_pad(Indices *attribute, size_t count, uint32_t missing);
bool uvs_pad(Uvs *uvs, size_t count);

void corners_release(Corners *corners);
void names_release(Names *names);
void introduction_release(Introduction *introduction);
void textures_release(Textures *textures);
