/* What the pipeline draws. It does not change once built.

   Triangles are stored in clusters, each of one object, material and primitive, with vertices of
   its own. A triangle's id is its place in `corners`. Lines and points are stored as triangles with
   repeated corners. Positions are near the origin and about unit size; see Placement. */
#pragma once

#include "scene/prepare/soup.h"

enum {
    CLUSTER_MAX_VERTICES = 64,
    CLUSTER_MAX_TRIANGLES = 128,
    BATCH_SIZE = 16, /* A cluster's ids start at a multiple of this; the gaps hold empty triangles. */
    GROUP_SIZE = 16,
    TRIANGLE_EDGES_SHIFT = 24
};

/* Three vertex numbers within the cluster, a byte each, and then the edge bits of ALL_EDGES. */
typedef uint32_t TriangleCorners;

typedef struct {
    Float3 position;
    PackedNormal normal;
} Vertex;

typedef struct {
    PackedRgb rgb;
    float alpha;
} VertexColor;

/* What 16 consecutive ids share, so that shading gets from an id to its vertices in one step. */
typedef struct {
    uint32_t first_vertex, material, object;
    Primitive primitive;
} Batch;

typedef struct {
    uint32_t first_id, first_vertex, object, material;
    uint8_t triangle_count, vertex_count, primitive;
} Cluster;

/* The bounds of neighbouring clusters, field by field so that a vector tests many at once. */
typedef struct {
    _Alignas(64) float center[3][GROUP_SIZE];
    float extent[3][GROUP_SIZE];
    float cone_axis[3][GROUP_SIZE], cone_sine[GROUP_SIZE];
    uint32_t clusters[GROUP_SIZE];
    Box box;
    uint32_t count, triangle_count;
} ClusterGroup;

typedef struct {
    Box box;
    uint32_t first_child; /* The other follows it. 0 in a leaf. */
    uint32_t first_group, group_count;
} BvhNode;

typedef struct {
    Box box;
    uint32_t first_cluster, cluster_count;
    size_t triangle_count;
} Object;

typedef struct {
    Vertex *vertices;
    Uv *uvs;             /* NULL if no vertex has any. */
    VertexColor *colors; /* Likewise. */
    size_t vertex_count;

    TriangleCorners *corners;
    uint32_t *elements; /* For each id, its number among the file's faces, lines or points. */
    Batch *batches;
    size_t id_count;

    Cluster *clusters;
    size_t cluster_count;
    ClusterGroup *groups;
    size_t group_count;
    BvhNode *bvh;

    Object *objects;
    Names object_names;
    Transforms object_transforms;
    Materials materials;
    Textures textures;

    Placement placement;
    Box file_bounds;

    size_t primitive_counts[PRIMITIVE_COUNT]; /* Triangles, line segments and points. */
    size_t face_count, dropped_count;
    bool z_is_up;
    Introduction introduction;
} Scene;

/* Releases `mesh` either way. NULL on failure. */
Scene *scene_build(Mesh *mesh, const Work *work);
void scene_release(Scene *scene);

/* Without textures. */
size_t scene_bytes(const Scene *scene);

static inline const Batch *scene_batch(const Scene *scene, uint32_t id) { return &scene->batches[id / BATCH_SIZE]; }

static inline const Material *scene_material(const Scene *scene, uint32_t id) {
    return &scene->materials.items[scene_batch(scene, id)->material];
}

static inline uint32_t scene_vertex_index(const Scene *scene, uint32_t id, int corner) {
    return scene_batch(scene, id)->first_vertex + (scene->corners[id] >> 8 * corner & 0xff);
}

static inline void scene_triangle(const Scene *scene, uint32_t id, Vec3 corners[3]) {
    for (int i = 0; i < 3; i++) corners[i] = vec3_widen(scene->vertices[scene_vertex_index(scene, id, i)].position);
}

static inline Vec3 placement_to_file(const Placement *placement, Vec3 stored) {
    return vec3_advance(placement->origin, stored, placement->unit);
}

static inline Vec3 placement_from_file(const Placement *placement, Vec3 position) {
    return vec3_scale(vec3_sub(position, placement->origin), 1 / placement->unit);
}

static inline Box placement_box_to_file(const Placement *placement, Box stored) {
    return (Box){placement_to_file(placement, stored.min), placement_to_file(placement, stored.max)};
}
