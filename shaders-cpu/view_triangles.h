/* A colour for each triangle: the visibility buffer itself. */
#pragma once

#include "pipeline/fragment/shader.h"

LANES_INLINE Shaded triangles_view(const Fragment *f) { return labelled(f, f->surfaces->ids); }
