/* How much of each corner a sample sees.

   Move the sample to the origin of clip space: corner i is then at (x - X w, y - Y w). The cross
   product of the other two corners is proportional to its weight on the triangle in space. That is
   perspective-correct with no division by w, so it holds for corners behind the eye, and a clipped
   triangle is shaded from its original three.

   Nothing here is fused, so every instruction set picks the same texels. */
#pragma once

#include "pipeline/fragment/surfaces_lanes.h"

typedef struct {
    Floats weights[3]; /* They sum to 1. */
    Floats facing;     /* Negative on a back face. */
    Floats over_sum;   /* What made them sum to 1. */
} Barycentrics;

/* The place along the line that is nearest to the sample. */
LANES_INLINE void weigh_thin(Barycentrics *b, Mask is_thin, const Floats x[3], const Floats y[3]) {
    const Floats dx = x[0] - x[1], dy = y[0] - y[1];
    const Floats t = floats_clamp((x[0] * dx + y[0] * dy) / (dx * dx + dy * dy), 0, 1);
    b->weights[0] = floats_select(is_thin, 1 - t, b->weights[0]);
    b->weights[1] = floats_select(is_thin, t, b->weights[1]);
    b->weights[2] = floats_where(mask_not(is_thin), b->weights[2]);
    b->facing = floats_where(mask_not(is_thin), b->facing);
}

LANES_INLINE bool interpolates_on_screen(const Frame *frame) {
    return frame->stages.interpolation == INTERPOLATION_SCREEN && !frame->projection.volume.orthographic;
}

/* Weights that are linear on the screen are those in space times w. A corner behind the near plane
 * has no place on the screen, and counts as on that plane. */
LANES_INLINE Floats for_interpolation(const Frame *frame, const Surfaces *s, int corner, Floats weight) {
    return interpolates_on_screen(frame)
               ? weight * floats_max(s->w[corner], floats_of((float)frame->projection.volume.near))
               : weight;
}

/* (at_x, at_y) is the sample, in the canonical cube. */
LANES_INLINE Barycentrics interpolate(const Frame *frame, const Surfaces *s, Floats at_x, Floats at_y) {
    Floats x[3], y[3];
    Barycentrics b;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        x[i] = s->x[i] - at_x * s->w[i];
        y[i] = s->y[i] - at_y * s->w[i];
    }
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) b.weights[i] = x[(i + 1) % 3] * y[(i + 2) % 3] - y[(i + 1) % 3] * x[(i + 2) % 3];
    b.facing = b.weights[0] + b.weights[1] + b.weights[2];
    /* Snapping can put a sample just outside, which on a sliver would extrapolate wildly. */
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        b.weights[i] =
            floats_max(floats_flip(for_interpolation(frame, s, i, b.weights[i]), b.facing), floats_of(1e-30F));
    b.over_sum = 1 / (b.weights[0] + b.weights[1] + b.weights[2]);
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) b.weights[i] *= b.over_sum;
    if (s->any_thin) weigh_thin(&b, s->is_thin, x, y);
    return b;
}

/* Texture coordinates, and how they change from one sample to the next. */
typedef struct {
    Floats u, v;
    Floats du_dx, dv_dx, du_dy, dv_dy;
} Footprint;

/* Each cross product is linear on the screen. So is their sum, and so is their sum with each
 * corner's u or v, taken from the first corner's. */
LANES_INLINE void surfaces_find_slopes(Surfaces *s, const Frame *frame) {
    const float step_x = SUBPIXELS / frame->projection.scale_x, step_y = SUBPIXELS / frame->projection.scale_y;
    Floats per_x[3], per_y[3];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        per_x[i] = for_interpolation(frame, s, i, (s->y[j] * s->w[k] - s->w[j] * s->y[k]) * step_x);
        per_y[i] = for_interpolation(frame, s, i, (s->w[j] * s->x[k] - s->x[j] * s->w[k]) * step_y);
    }
    const Floats u1 = s->u[1] - s->u[0], u2 = s->u[2] - s->u[0], v1 = s->v[1] - s->v[0], v2 = s->v[2] - s->v[0];
    s->sum_slopes = (Slopes){per_x[0] + per_x[1] + per_x[2], per_y[0] + per_y[1] + per_y[2]};
    s->u_slopes = (Slopes){u1 * per_x[1] + u2 * per_x[2], u1 * per_y[1] + u2 * per_y[2]};
    s->v_slopes = (Slopes){v1 * per_x[1] + v2 * per_x[2], v1 * per_y[1] + v2 * per_y[2]};
}

/* u is a quotient of two of those sums, so its derivatives follow by the quotient rule. Their signs
 * are lost on a back face, which does not matter to a filter. */
LANES_INLINE Footprint footprint_of(const Surfaces *s, const Barycentrics *b) {
    const Floats u = (s->u[1] - s->u[0]) * b->weights[1] + (s->u[2] - s->u[0]) * b->weights[2];
    const Floats v = (s->v[1] - s->v[0]) * b->weights[1] + (s->v[2] - s->v[0]) * b->weights[2];
    return (Footprint){s->u[0] + u,
                       s->v[0] + v,
                       (s->u_slopes.per_x - u * s->sum_slopes.per_x) * b->over_sum,
                       (s->v_slopes.per_x - v * s->sum_slopes.per_x) * b->over_sum,
                       (s->u_slopes.per_y - u * s->sum_slopes.per_y) * b->over_sum,
                       (s->v_slopes.per_y - v * s->sum_slopes.per_y) * b->over_sum};
}
