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
    Floats scales[3];  /* What each cross product was multiplied by. */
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

    /* Weights that are linear on the screen are those in space times w. A corner behind the near
       plane has no place on the screen, and counts as on that plane. */
    const ViewVolume *volume = &frame->projection.volume;
    const bool on_screen = frame->stages.interpolation == INTERPOLATION_SCREEN && !volume->orthographic;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        b.scales[i] = floats_flip(on_screen ? floats_max(s->w[i], floats_of((float)volume->near)) : floats_of(1), b.facing);
        /* Snapping can put a sample just outside, which on a sliver would extrapolate wildly. */
        b.weights[i] = floats_max(b.weights[i] * b.scales[i], floats_of(1e-30F));
    }
    const Floats over_sum = 1 / (b.weights[0] + b.weights[1] + b.weights[2]);
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        b.weights[i] *= over_sum;
        b.scales[i] *= over_sum;
    }
    if (mask_any(s->is_thin)) weigh_thin(&b, s->is_thin, x, y);
    return b;
}

/* Texture coordinates, and how they change from one sample to the next. */
typedef struct {
    Floats u, v;
    Floats du_dx, dv_dx, du_dy, dv_dy;
} Footprint;

/* Each cross product is linear on the screen, so by the quotient rule an attribute's derivative is
   the sum of their derivatives times each corner's difference from the sample. */
LANES_INLINE Footprint footprint_of(const Frame *frame, const Surfaces *s, const Barycentrics *b) {
    Footprint f = {.u = floats_blend(s->u[0], s->u[1], s->u[2], b->weights), .v = floats_blend(s->v[0], s->v[1], s->v[2], b->weights)};
    Floats per_x[3], per_y[3], du[3], dv[3];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        per_x[i] = (s->y[j] * s->w[k] - s->w[j] * s->y[k]) * b->scales[i];
        per_y[i] = (s->w[j] * s->x[k] - s->x[j] * s->w[k]) * b->scales[i];
        du[i] = s->u[i] - f.u;
        dv[i] = s->v[i] - f.v;
    }
    const float step_x = SUBPIXELS / frame->projection.scale_x, step_y = SUBPIXELS / frame->projection.scale_y;
    f.du_dx = floats_blend(du[0], du[1], du[2], per_x) * step_x;
    f.dv_dx = floats_blend(dv[0], dv[1], dv[2], per_x) * step_x;
    f.du_dy = floats_blend(du[0], du[1], du[2], per_y) * step_y;
    f.dv_dy = floats_blend(dv[0], dv[1], dv[2], per_y) * step_y;
    return f;
}
