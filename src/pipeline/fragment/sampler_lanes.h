/* Texture filtering, in linear light: nearest, bilinear and trilinear. */
#pragma once

#include "pipeline/fragment/interpolation_lanes.h"

/* To 0..1. The texture's border does the rest. */
LANES_INLINE Floats wrap_coordinate(Floats t, Wrap wrap) {
    if (wrap == WRAP_REPEAT) t -= floats_floor(t);
    if (wrap == WRAP_MIRROR) t = 1 - floats_abs(t - 2 * floats_floor(t * 0.5F) - 1);
    return floats_clamp(t, 0, 1);
}

LANES_INLINE Colors sample_nearest(const PackedRgb *texels, const TextureLevel *level, Floats u, Floats v) {
    const Ints x = ints_min(floats_truncate(u * (float)level->width), ints_of(level->width - 1));
    const Ints y = ints_min(floats_truncate(v * (float)level->height), ints_of(level->height - 1));
    LaneIndices at;
    lane_indices_store(&at, (y + 1) * (level->width + 2) + x + 1);
    return colors_unpack_unscaled(pairs_gather(texels, &at, sizeof *texels).x);
}

LANES_INLINE Colors add_texel(Colors sum, Ints packed, Floats weight) {
    const Colors texel = colors_unpack_unscaled(packed);
    /* Blue is not fused: it also carries alpha, and cut-outs must not depend on the instruction set. */
    return (Colors){floats_fused(texel.r, weight, sum.r), floats_fused(texel.g, weight, sum.g), texel.b * weight + sum.b};
}

/* Adds `weight` times the four texels around (u, v), each by how near it is. */
LANES_INLINE Colors add_bilinear(Colors sum, const PackedRgb *texels, const TextureLevel *level, Floats u, Floats v, Floats weight) {
    /* Texel centres are half a texel in, and the border adds one. */
    const Floats x = u * (float)level->width + 0.5F, y = v * (float)level->height + 0.5F;
    const Ints column = floats_truncate(x), row = floats_truncate(y);
    const int stride = level->width + 2;
    LaneIndices at;
    lane_indices_store(&at, row * stride + column);
    const Pairs below = pairs_gather(texels + level->offset, &at, sizeof *texels);
    const Pairs above = pairs_gather(texels + level->offset + stride, &at, sizeof *texels);

    const Floats right = x - to_floats(column), upper = (y - to_floats(row)) * weight, lower = weight - upper;
    const Floats lower_right = lower * right, upper_right = upper * right;
    sum = add_texel(add_texel(sum, below.x, lower - lower_right), below.y, lower_right);
    return add_texel(add_texel(sum, above.x, upper - upper_right), above.y, upper_right);
}

/* The level at which a texel is as large as the longer side of the footprint. */
LANES_INLINE Floats level_of_detail(const Texture *texture, const Footprint *f) {
    const float width = (float)texture->levels[0].width, height = (float)texture->levels[0].height;
    const Floats across = f->du_dx * f->du_dx * (width * width) + f->dv_dx * f->dv_dx * (height * height);
    const Floats down = f->du_dy * f->du_dy * (width * width) + f->dv_dy * f->dv_dy * (height * height);
    return floats_min(0.5F * floats_log2(floats_max(floats_max(across, down), floats_of(1))), floats_of((float)texture->level_count - 1));
}

/* Visits each level that some lane needs; neighbouring samples nearly always need the same two. */
LANES_INLINE Colors sample_levels(const Texture *texture, const PackedRgb *texels, Floats u, Floats v, Floats detail, Mask live) {
    const Ints finer = floats_truncate(detail);
    Ints needed = ints_where(live, ints_of(1) << finer) | ints_where(live & floats_less(to_floats(finer), detail), ints_of(2) << finer);
    Colors sum = colors_grey(floats_of(0));
    for (uint32_t levels = (uint32_t)ints_or_lanes(needed); levels; levels &= levels - 1) {
        const int level = lowest_lane(levels);
        sum = add_bilinear(sum, texels, &texture->levels[level], u, v, floats_max(1 - floats_abs(detail - (float)level), floats_of(0)));
    }
    return sum;
}

/* `texels` is the texture's colours or its alphas. */
LANES_INLINE Colors texture_sample(const Texture *texture, const PackedRgb *texels, Filter filter, const Footprint *f, Mask live) {
    const Floats u = wrap_coordinate(f->u, texture->wrap.u), v = wrap_coordinate(f->v, texture->wrap.v);
    const Colors unscaled = filter == FILTER_NEAREST ? sample_nearest(texels, texture->levels, u, v)
        : sample_levels(texture, texels, u, v, filter == FILTER_TRILINEAR ? level_of_detail(texture, f) : floats_of(0), live);
    return colors_multiply(unscaled, colors_of(PACKED_RGB_SCALE));
}
