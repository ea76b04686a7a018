/* The surface's own colour, with no light. */
#pragma once

#include "pipeline/fragment/shader.h"

LANES_INLINE Shaded unlit_shader(const Fragment *f) {
    return (Shaded){.color = albedo(f), .light.diffuse = floats_of(1)};
}
