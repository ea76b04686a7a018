/* Phong shading: interpolate the normal, and light every fragment. */
#pragma once

#include "pipeline/fragment/shader.h"

LANES_INLINE Shaded phong_shader(const Fragment *f) { return lit(f, illuminate(f, smooth_normal(f), f->toward_eye)); }
