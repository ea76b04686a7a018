/* The observer's model: a frame's triangles and cells coloured by their fates, in a space that is
   morphed from the frustum towards the canonical cube. It is a Scene, drawn like any other. */
#pragma once

#include "app/inspect/fates.h"

typedef struct {
    ViewVolume volume; /* In the file's coordinates. */
    double amount;
} Morph;

/* False for a point that the morph throws far away, as it does those near the eye's plane. */
bool morph_point(const Morph *morph, Vec3 point, Vec3 *morphed);

Pixel fate_color(Fate fate);
Pixel verdict_color(BoxVerdict verdict);

/* A model of many triangles shows one cluster in so many. */
size_t exhibit_stride(const Scene *scene);
/* NULL on failure. */
Scene *exhibit_build(const Fates *fates, const Morph *morph, bool with_cells, const Inspection *inspection);
