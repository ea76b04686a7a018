/* A colour for each object. */
#pragma once

#include "pipeline/fragment/shader.h"

LANES_INLINE Shaded objects_view(const Fragment *f) { return labelled(f, f->surfaces->objects); }
