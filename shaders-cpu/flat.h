/* Flat shading: one normal for the whole face, so the facets show. */
#pragma once

#include "pipeline/fragment/shader.h"

LANES_INLINE Shaded flat_shader(const Fragment *f) { return lit(f, illuminate(f, face_normal(f), f->toward_eye)); }
