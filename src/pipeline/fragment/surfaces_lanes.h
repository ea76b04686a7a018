/* From the ids in the visibility buffer back to the triangles that they name, one to a lane. */
#pragma once

#include "pipeline/kernels_lanes.h"
#include "pipeline/vertex/vertex_lanes.h"

typedef struct {
    Ints numbers;
    Colors diffuse, specular;
    Floats opacity, shininess, alpha_cutoff;
    Ints texture, alpha_mode;
    bool any_glossy, any_textured;
} LaneMaterials;

/* Kept from one stamp to the next, since a large triangle fills many. */
typedef struct {
    Ints ids, objects;
    Vectors positions[3], normals[3];
    Floats x[3], y[3], w[3]; /* In clip space. */
    Floats u[3], v[3];
    Colors colors[3];
    Floats alphas[3];
    LaneMaterials materials;
    Mask is_thin;    /* A line or a point. */
    Mask has_normal;
} Surfaces;

LANES_INLINE void surfaces_forget(Surfaces *surfaces) { surfaces->ids = surfaces->materials.numbers = ints_of(-1); }

/* About 2^31 long. */
LANES_INLINE Vectors normals_unpack(Ints packed) {
    const int32_t top_11_bits = -(1 << 21);
    return (Vectors){to_floats(packed & top_11_bits), to_floats(packed << 11 & top_11_bits), to_floats(packed << 22)};
}

/* Each channel is still to be multiplied by its PACKED_RGB_SCALE, which can wait until after a sum. */
LANES_INLINE Colors colors_unpack_unscaled(Ints packed) {
    const Floats r = to_floats(packed & PACKED_RGB_MAX << PACKED_RED_SHIFT), g = to_floats(packed & PACKED_RGB_MAX << PACKED_GREEN_SHIFT), b = to_floats(packed & PACKED_RGB_MAX);
    return (Colors){r * r, g * g, b * b};
}

#define PACKED_RGB_SCALE ((Rgb){0x1p-40F / (1023 * 1023), 0x1p-20F / (1023 * 1023), 1.0F / (1023 * 1023)})

LANES_INLINE Colors quads_rgb(Quads q) { return (Colors){(Floats)q.x, (Floats)q.y, (Floats)q.z}; }

static inline void materials_fetch(LaneMaterials *m, const Frame *frame, const LaneIndices *numbers) {
    const Material *all = frame->scene->materials.items;
    const Quads diffuse = quads_gather(&all->diffuse, numbers, sizeof *all), specular = quads_gather(&all->specular, numbers, sizeof *all);
    const Quads rest = quads_gather(&all->texture, numbers, sizeof *all);
    const Mask uncolored = mask_not(ints_zero(rest.z));
    m->numbers = ints_load(numbers->lane);
    m->diffuse = colors_select(uncolored, colors_of(frame->lighting.plain_color), quads_rgb(diffuse));
    m->specular = colors_select(uncolored & ints_zero(specular.x | specular.y | specular.z), colors_grey(floats_of(frame->lighting.plain_gloss)), quads_rgb(specular));
    m->opacity = (Floats)diffuse.w;
    m->shininess = (Floats)specular.w;
    m->texture = rest.x;
    m->alpha_cutoff = (Floats)rest.y;
    m->alpha_mode = rest.w;
    m->any_glossy = mask_any(floats_positive(m->specular.r + m->specular.g + m->specular.b));
    m->any_textured = frame->stages.texture != FILTER_OFF && !mask_all(ints_negative(rest.x));
}

LANES_INLINE void fetch_corner(Surfaces *s, const Frame *frame, const LaneIndices *vertices, int corner) {
    const Scene *scene = frame->scene;
    const Quads vertex = quads_gather(scene->vertices, vertices, sizeof(Vertex));
    const Vectors position = s->positions[corner] = quads_xyz(vertex);
    s->normals[corner] = normals_unpack(vertex.w);
    s->x[corner] = rows_apply(&frame->projection.x, position);
    s->y[corner] = rows_apply(&frame->projection.y, position);
    s->w[corner] = rows_apply(&frame->projection.w, position);
    if (corner == 0) s->has_normal = mask_not(ints_zero(vertex.w));

    const Pairs uv = scene->uvs ? pairs_gather(scene->uvs, vertices, sizeof(Uv)) : (Pairs){0};
    s->u[corner] = (Floats)uv.x;
    s->v[corner] = (Floats)uv.y;
    if (scene->colors) {
        const Pairs color = pairs_gather(scene->colors, vertices, sizeof(VertexColor));
        s->colors[corner] = colors_multiply(colors_unpack_unscaled(color.x), colors_of(PACKED_RGB_SCALE));
        s->alphas[corner] = (Floats)color.y;
    }
}

/* No lane of `ids` is NO_TRIANGLE. */
LANES_INLINE void surfaces_fetch(Surfaces *s, const Frame *frame, Ints ids) {
    if (mask_all(ints_equal(ids, s->ids))) return;
    const Scene *scene = frame->scene;
    LaneIndices triangles, batches, vertices[3];
    lane_indices_store(&triangles, ids);
    lane_indices_store(&batches, (Ints)((Uints)ids / BATCH_SIZE));
    const Ints corners = pairs_gather(scene->corners, &triangles, sizeof(TriangleCorners)).x;
    const Quads batch = quads_gather(scene->batches, &batches, sizeof(Batch));
    s->ids = ids;
    s->objects = batch.z;
    s->is_thin = mask_not(ints_equal(batch.w, ints_of(PRIMITIVE_FACE)));
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) lane_indices_store(&vertices[i], batch.x + (corners >> 8 * i & 0xff));
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) fetch_corner(s, frame, &vertices[i], i);

    if (mask_all(ints_equal(batch.y, s->materials.numbers))) return;
    lane_indices_store(&batches, batch.y);
    materials_fetch(&s->materials, frame, &batches);
}
