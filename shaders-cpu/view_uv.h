/* Texture coordinates: the fraction of u in red and of v in green, with a blue 8×8 checker. */
#pragma once

#include "pipeline/fragment/shader.h"

LANES_INLINE Shaded uv_view(const Fragment *f) {
    const Surfaces *s = f->surfaces;
    Floats u = floats_blend(s->u[0], s->u[1], s->u[2], f->weights),
           v = floats_blend(s->v[0], s->v[1], s->v[2], f->weights);
    u -= floats_floor(u);
    v -= floats_floor(v);
    const Floats checker = to_floats((floats_truncate(u * 8) ^ floats_truncate(v * 8)) & 1);
    return (Shaded){.color = colors_from_srgb(u, v, 0.25F + 0.35F * checker)};
}
