/* The vertex stage: object → world → camera → clip → canonical cube → screen.

   Readers apply each object's own transform when they load it, so a frame starts from world space.
   Clip space has z reversed, from w at the near plane to 0 at the far one, since floats are finest
   near zero. Screen coordinates are 256ths of a sample, with y down and sample centres on the
   multiples of 256. */
#pragma once

#include "base/rect.h"
#include "pipeline/shot.h"

enum { SUBPIXEL_BITS = 8, SUBPIXELS = 1 << SUBPIXEL_BITS };

/* Samples from the centre of the screen. With this, an edge function changes by less than 2^31
   across a tile. */
enum { GUARD_BAND = 12288 };

/* An affine function of a position. */
typedef struct {
    float x, y, z, offset;
} Row;

typedef struct {
    ViewVolume volume; /* In the scene's stored coordinates, as is everything here. */
    Row x, y, z, w;    /* To clip space. */
    Row section;       /* Negative on the side that is cut away. */
    int width, height; /* In samples. */
    float scale_x, scale_y;
    int32_t center_x, center_y;
    float guard_x, guard_y; /* Triangles are clipped where |x| > guard_x * w, and likewise y. */
    /* A vertex's nearness is (depth_scale * z + depth_offset) / w. It is linear on the screen, and
       larger is nearer. */
    float depth_scale, depth_offset;
    bool quantized;
    bool is_mirrored;            /* The window is back to front in x or in y, and so is every winding. */
    float shown_near, shown_far; /* The camera's own planes, which `volume` may have drawn in. */
} Projection;

typedef struct {
    double x, y, z, w;
    double section;
    /* The weights of the triangle's second and third corner. Every attribute follows from them. */
    double u, v;
} ClipVertex;

typedef struct {
    int32_t x, y;
    float nearness;
} ScreenVertex;

/* shot_volume, in the scene's stored coordinates. */
ViewVolume projection_volume(const Shot *shot);

/* False if the camera is too far out of scale with the scene for floats. */
bool projection_create(Projection *projection, const Shot *shot);

/* These two do the same float operations, in the same order, as their twins in vertex_lanes.h, so
   that all rasterizers start from the same snapped corners. */
static inline float row_apply(Row row, Float3 p) { return row.x * p.x + row.y * p.y + (row.z * p.z + row.offset); }

static inline ScreenVertex projection_to_screen(const Projection *projection, const ClipVertex *vertex) {
    const float over_w = 1 / (float)vertex->w, limit = GUARD_BAND * SUBPIXELS;
    /* A vertex that clipping made can be a rounding error outside. */
    const float x = float_min(float_max((float)vertex->x * over_w * projection->scale_x, -limit), limit);
    const float y = float_min(float_max((float)vertex->y * over_w * projection->scale_y, -limit), limit);
    return (ScreenVertex){(int32_t)lrintf(x) + projection->center_x, (int32_t)lrintf(y) + projection->center_y,
                          (projection->depth_scale * (float)vertex->z + projection->depth_offset) * over_w};
}

static inline ClipVertex projection_to_clip(const Projection *projection, Float3 p) {
    return (ClipVertex){.x = row_apply(projection->x, p),
                        .y = row_apply(projection->y, p),
                        .z = row_apply(projection->z, p),
                        .w = row_apply(projection->w, p),
                        .section = row_apply(projection->section, p)};
}

/* What the depth buffer stores: the float's own bits, or a whole number of pseudo-depth steps. */
static inline int32_t depth_key(const Projection *projection, float nearness) {
    return projection->quantized ? (int32_t)float_min(float_max(nearness, 0), 1e9F) : float_bits(nearness);
}

/* The textbook's z, from -1 at the near plane to 1 at the far one. */
static inline double pseudo_depth(const ClipVertex *vertex) { return 1 - 2 * vertex->z / vertex->w; }

/* Between a distance along the view axis and nearness. */
double projection_nearness_at(const Projection *projection, double distance);
double projection_distance_of(const Projection *projection, const ClipVertex *vertex);

static inline Rect projection_screen(const Projection *projection) {
    return rect_at(0, 0, projection->width, projection->height);
}
