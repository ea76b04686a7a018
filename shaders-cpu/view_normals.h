/* The normal in world space: a pixel's bytes are 255 × (n + 1) / 2. */
#pragma once

#include "pipeline/fragment/shader.h"

LANES_INLINE Shaded normals_view(const Fragment *f) {
    const Vectors n =
        vectors_normalize(f->tile->frame->stages.shading == SHADING_FLAT ? face_normal(f) : smooth_normal(f));
    return (Shaded){.color = colors_from_srgb(n.x * 0.5F + 0.5F, n.y * 0.5F + 0.5F, n.z * 0.5F + 0.5F)};
}
